using Cfd.Grid;
using Cfd.Input;

namespace Cfd.Heat;

/// <summary>All that the energy equation needs besides the flow, checked to have a steady solution.</summary>
internal sealed class HeatProblem
{
    public HeatProblem(Domain domain, Packets packets, List<string> warnings)
    {
        Cells = new ThermalCells(domain, packets);
        Walls = WettedWalls.Of(Cells);
        Loads = new HeatLoads(Cells, warnings);
        var (source, inlets) = (domain.Case, domain.Case.Inlets);
        Base = inlets.Select(inlet => inlet.Temperature).Concat(source.Walls.Select(wall => wall.Temperature)).DefaultIfEmpty(double.NaN).Min();
        Adrift = FindAdrift();
        if (Adrift.Length > 0)
        {
            var name = domain.Solids[Cells.PartOf(Adrift[0]).Zone - 1].Name;
            warnings.Add($"A part of the solid '{name}' touches neither coolant nor a wall, and is shown at the coldest temperature of the case.");
        }
    }

    public ThermalCells Cells { get; }

    public WettedWall[] Walls { get; }

    public HeatLoads Loads { get; }

    /// <summary>The coldest inlet or wall. The unknown is the rise above it.</summary>
    public double Base { get; }

    /// <summary>The rows of unheated solid that nothing ties to a temperature.</summary>
    public int[] Adrift { get; }

    private int[] FindAdrift()
    {
        // Joins the rows into bodies. Row 0 of the forest is the ground, which all the meshed coolant is part of.
        var (first, parents) = (Cells.Packets.Count - 1, new int[Cells.Solids.Count + 1]);
        for (var node = 0; node < parents.Length; node++)
        {
            parents[node] = node;
        }

        Conduction.InSolids(Cells, 0..Cells.Solids.Count, (row, other, _) => Join(row - first, other - first));
        foreach (var wall in Walls)
        {
            Join(0, wall.SolidRow - first);
        }

        foreach (var face in Loads.Faces)
        {
            Join(0, face.Wall is null ? 0 : Math.Max(face.Row - first, 0));
        }

        var trapped = Loads.Heaters.FirstOrDefault(heater => heater.Rows.Concat(heater.Faces.Select(face => face.Row)).Any(IsAdrift));
        if (trapped is not null || double.IsNaN(Base))
        {
            throw new InputException(
                trapped?.Heater.Origin ?? Cells.Domain.Case.Origin,
                trapped is null
                    ? "Nothing sets a temperature: the case has no inlet and no wall."
                    : "The heat has no way out: the solid that it enters touches neither coolant nor a wall, so there is no steady state.",
                "Close the gap to the cooled part, or add an entry under 'walls' with a temperature, or with h and ambient.");
        }

        return [.. Enumerable.Range(Cells.Packets.Count, Cells.Solids.Count).Where(IsAdrift)];

        bool IsAdrift(int row) => row > first && Root(row - first) != 0;

        void Join(int one, int another)
        {
            (one, another) = (Root(one), Root(another));
            parents[Math.Max(one, another)] = Math.Min(one, another);
        }

        int Root(int node)
        {
            while (parents[node] != node)
            {
                node = parents[node] = parents[parents[node]];
            }

            return node;
        }
    }
}
