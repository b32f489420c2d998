using Cfd.Grid;
using Cfd.Input;
using Cfd.Linear;

namespace Cfd.Heat;

/// <summary>All that the energy equation needs besides the flow, checked to have a steady solution.</summary>
internal sealed class HeatProblem
{
    private Links? _links;

    public HeatProblem(Domain domain, Packets packets, List<string> warnings)
    {
        Cells = new ThermalCells(domain, packets);
        Walls = WettedWalls.Of(Cells);
        Loads = new HeatLoads(Cells, warnings);
        var (source, inlets) = (domain.Case, domain.Case.Inlets);
        Base = inlets.Select(inlet => inlet.Temperature).Concat(source.Walls.Select(wall => wall.Temperature)).DefaultIfEmpty(double.NaN).Min();
        _links = Conduction.Links(Cells, Walls);
        Adrift = FindAdrift(_links);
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

    /// <summary>Hands over the conductances of <see cref="Conduction.Links"/>, so that their memory goes with the solver's set-up.</summary>
    public Links TakeLinks() => Interlocked.Exchange(ref _links, null) ?? Conduction.Links(Cells, Walls);

    private int[] FindAdrift(Links links)
    {
        // All the coolant that is meshed reaches an opening.
        var isTied = new bool[Cells.Rows];
        var front = new Stack<int>(Walls.Select(wall => wall.SolidRow).Concat(Loads.Faces.Where(face => face.Wall is not null).Select(face => face.Row)));
        Array.Fill(isTied, true, 0, Cells.Packets.Count);
        while (front.TryPop(out var row))
        {
            isTied[row] = true;
            for (var link = links.Starts[row]; link < links.Starts[row + 1]; link++)
            {
                if (!isTied[links.Columns[link]])
                {
                    isTied[links.Columns[link]] = true;
                    front.Push(links.Columns[link]);
                }
            }
        }

        var trapped = Loads.Heaters.FirstOrDefault(heater => heater.Rows.Concat(heater.Faces.Select(face => face.Row)).Any(row => !isTied[row]));
        if (trapped is not null || double.IsNaN(Base))
        {
            throw new InputException(
                trapped?.Heater.Origin ?? Cells.Domain.Case.Origin,
                trapped is null
                    ? "Nothing sets a temperature: the case has no inlet and no wall."
                    : "The heat has no way out: the solid that it enters touches neither coolant nor a wall, so there is no steady state.",
                "Close the gap to the cooled part, or add an entry under 'walls' with a temperature, or with h and ambient.");
        }

        return Array.IndexOf(isTied, false) < 0 ? [] : [.. Enumerable.Range(0, isTied.Length).Where(row => !isTied[row])];
    }
}
