using System.Text.Json;
using Xunit.Abstractions;

namespace Cfd.Tests.Solving;

public class ReferenceTests(ITestOutputHelper output)
{
    public static TheoryData<string> Cases() => [.. References().EnumerateObject().Select(entry => entry.Name)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void TheDefaultGridIsWithinTwoPercent(string path)
    {
        var (summary, reference) = (Solve.Converged(Solve.File(path)), References().GetProperty(path));
        Check("section_pressure_drop_Pa", summary.Drop());
        Check("heater_mean_rise_K", summary.Heaters[0].MeanTemperature - 293.15);
        Check("heater_max_rise_K", summary.Heaters[0].MaxTemperature - 293.15);

        // The reference's own uncertainty is not added to the 2 %.
        void Check(string quantity, double value)
        {
            var expected = reference.GetProperty(quantity).GetProperty("value").GetDouble();
            output.WriteLine($"{summary.CellsAcross} across, {summary.FluidCells} + {summary.SolidCells} cells, {quantity}: {100 * (value / expected - 1):F2} %");
            Solve.Within(0.02, expected, value);
        }
    }

    [Fact]
    public void AChangeOfPowerAloneReusesTheFlow()
    {
        var first = Solve.Run(Solve.File("cases/unit-cell.yaml", "mesh.cells_across=6"));
        var second = Solve.Run(Solve.File("cases/unit-cell.yaml", "mesh.cells_across=6", "heaters.chip.power=20W"), first).Summary;
        Assert.Equal((true, 0), (second.Converged, second.FlowIterations));
        Solve.Within(2e-4, first.Summary.ThermalResistance!.Value, second.ThermalResistance);
    }

    [Fact]
    public void AStartFromANeighbourGivesTheSameAnswer()
    {
        var source = Solve.File("cases/y-sink.yaml", "mesh.cells_across=6");
        var neighbour = Solve.Run(Solve.File("cases/y-sink.yaml", "mesh.cells_across=5", "inlets.in.flow=4ml/min"));
        var (cold, warm) = (Solve.Converged(source), Solve.Run(source, neighbour).Summary);
        Solve.Within(1e-3, cold.PressureDrop!.Value, warm.PressureDrop);
        Solve.Within(2e-3, cold.ThermalResistance!.Value, warm.ThermalResistance);
    }

    private static JsonElement References() => JsonDocument.Parse(File.ReadAllText(Repository.PathOf("validation/references.json"))).RootElement.GetProperty("cases");
}
