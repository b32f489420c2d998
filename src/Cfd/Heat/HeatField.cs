using Cfd.Flow;

namespace Cfd.Heat;

/// <summary>Solved temperatures on the host, and their balance.</summary>
internal sealed class HeatField
{
    private readonly float[] _rise;
    private readonly float[][] _carried;

    /// <param name="problem">What was solved.</param>
    /// <param name="flow">The flow, if there is coolant.</param>
    /// <param name="rise">By row, over the problem's base.</param>
    /// <param name="carried">By direction and slot, what second order adds to the heat through the low face.</param>
    public HeatField(HeatProblem problem, FlowField? flow, float[] rise, float[][] carried)
    {
        (Problem, Flow, _rise, _carried) = (problem, flow, rise, carried);
        var gains = problem.Loads.Heaters.Select(heater => heater.Power).ToList();
        gains.AddRange(problem.Loads.Walls.Select(wall => -HeatOut(wall.Faces)));
        gains.AddRange(OpenBoundary.Of(problem.Cells, flow).GroupBy(face => face.Opening.Name + (face.Opening.Inlet is null)).Select(faces =>
            -faces.Sum(face => face.Capacity * (face.Carried(Temperature(face.Row)) - problem.Base) + face.Conducted(Temperature(face.Row)))));

        // Against the heaters' power where there is any, since a warm inlet would make any error look small.
        var power = problem.Loads.Heaters.Sum(heater => Math.Abs(heater.Power));
        HeatFlow = Math.Max(power, gains.Sum(Math.Abs) / 2 * (power > 0 ? 0.1 : 1));
        Imbalance = HeatFlow == 0 ? 0 : Math.Abs(gains.Sum()) / HeatFlow;
    }

    public HeatProblem Problem { get; }

    public FlowField? Flow { get; }

    public Convergence Convergence { get; set; }

    /// <summary>The heat that the imbalance is a share of, in W.</summary>
    public double HeatFlow { get; }

    public double Imbalance { get; }

    public double Temperature(int row) => Problem.Base + _rise[row];

    public double Temperature(OuterFace face) => face.Temperature(Temperature(face.Row));

    /// <summary>These rises as a start for a problem on the same cells, scaled by its power; null on other cells.</summary>
    public float[]? RiseFor(HeatProblem other)
    {
        if (other.Cells.Rows != Problem.Cells.Rows || !other.Cells.Packets.Table.IsSameAs(Problem.Cells.Packets.Table))
        {
            return null;
        }

        var scale = Problem.Loads.Power > 0 && Problem.Loads.Walls.Count == 0 ? (float)(other.Loads.Power / Problem.Loads.Power) : 1;
        return other.Loads.Power > 0 ? Array.ConvertAll(_rise[..other.Cells.Rows], rise => scale * rise) : null;
    }

    /// <summary>What a wall takes from its faces.</summary>
    public double HeatOut(IEnumerable<OuterFace> faces) => faces.Sum(face => face.Area * (face.Flux - face.Inflow(Temperature(face.Row))));

    /// <summary>The temperature of what flows through an open face, as the solve carried it.</summary>
    public double FaceTemperature(int axis, Grid.Place place)
    {
        var (domain, packets) = (Problem.Cells.Domain, Problem.Cells.Packets);
        var (cell, slot) = (domain.Grid.Index(place), packets.Slot(place));
        var (below, flux) = (cell - domain.Grid.Stride(axis), Flow!.Flux(axis, slot));
        var (upwind, downwind) = flux > 0 ? (below, cell) : (cell, below);
        if (!domain.Mesh.IsWet(upwind))
        {
            return domain.Openings.At(axis, cell)!.Inlet?.Temperature ?? Temperature(packets.Slot(downwind));
        }

        var capacity = domain.Coolant.Density * domain.Coolant.SpecificHeat * flux;
        return Temperature(packets.Slot(upwind)) + (capacity == 0 ? 0 : _carried[packets.Direction(axis)][slot] / capacity);
    }
}
