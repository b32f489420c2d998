using Cfd.Cases;

namespace Cfd.Tests.Cases;

public class CaseReaderTests
{
    [Fact]
    public void ReadsTheUnitCell()
    {
        var read = CaseReader.Read(Repository.PathOf("cases/unit-cell.yaml"), ["mesh.cells_across=18", "coolant=water"]);
        Assert.Equal(7.5e-6 / 60, read.Inlets[0].Value, 1e-20);
        Assert.Equal(293.15, read.Inlets[0].Temperature, 1e-12);
        Assert.Equal(998.2, read.Coolant!.Density, 0.1);
        Assert.Equal(18, read.CellsAcross);
    }
}
