using System.Diagnostics;
using Cfd.Cases;
using Cfd.Compute;
using Cfd.Figures;
using Cfd.Flow;
using Cfd.Grid;
using Cfd.Heat;
using Cfd.Results;

namespace Cfd.Solving;

internal readonly record struct Progress(string Stage, int Iteration, double Residual);

/// <summary>A finished run.</summary>
internal sealed record Outcome(Summary Summary, HeatField Solution)
{
    public CellFields Fields() => FieldExport.Of(Solution.Problem.Cells, Solution, Summary.Converged);
}

/// <summary>A case that was meshed and found fit to solve.</summary>
internal sealed record CheckOutcome(MeshReport Report, ThermalCells Cells)
{
    public CellFields Fields() => FieldExport.Of(Cells, null, converged: true);
}

/// <summary>Takes a case through grid, flow, heat and figures.</summary>
internal static class Simulation
{
    private const int DefaultMostIterations = 1000;

    /// <summary>The largest imbalance of mass or energy that a converged run may have.</summary>
    private const double MostImbalance = 1e-4;

    /// <summary>Where flow in a duct may stop being laminar.</summary>
    private const double TransitionReynolds = 2300;

    /// <summary>The Peclet number over the cells across, above which false diffusion in slanted passages is large.</summary>
    private const double MostSlantedCellPeclet = 200;

    /// <summary>Solves a case. An exception from <paramref name="progress"/> cancels the run.</summary>
    /// <param name="source">The case.</param>
    /// <param name="backend">Where the kernels run.</param>
    /// <param name="progress">Hears of every iteration.</param>
    /// <param name="neighbour">A run of the same case on another grid, or of a variant, to start from.</param>
    public static Outcome Run(Case source, Backend backend, Action<Progress>? progress = null, Outcome? neighbour = null)
    {
        var began = Stopwatch.GetTimestamp();
        backend.Profile?.Enter("mesh");
        var (problem, measurement, warnings) = Prepare(source, backend.Threads, backend.PacketWidth, neighbour?.Solution.Problem.Cells.Domain);
        var start = neighbour is { Summary.Converged: true } ? neighbour.Solution : null;
        var most = source.MaxIterations ?? DefaultMostIterations;
        var flow = source.Coolant is null ? null : new SteadyFlow(backend, most, Report).Solve(problem.Cells.Domain, problem.Cells.Packets, start?.Flow);
        backend.Profile?.Enter("heat set-up");
        HeatField heat;
        using (var solver = new HeatSolver(backend, problem, flow, start))
        {
            backend.Profile?.Enter("heat iterations");
            heat = solver.Solve(most, Report);
        }

        backend.Profile?.Enter("figures");
        var summary = measurement.Summarise(heat);
        var faults = Faults(summary, flow?.Convergence, heat.Convergence).ToArray();
        warnings.AddRange(Cautions(summary, problem.Cells.Domain));
        summary = summary with
        {
            Converged = faults.Length == 0,
            FlowIterations = flow?.Convergence.Iterations ?? 0,
            HeatIterations = heat.Convergence.Iterations,
            Backend = backend.Name,
            Device = backend.Device,
            Seconds = Stopwatch.GetElapsedTime(began).TotalSeconds,
            Warnings = [.. faults, .. warnings, .. summary.Warnings],
        };
        backend.Profile?.Enter(null);
        return new Outcome(summary, heat);

        void Report(string stage, int iteration, double residual) => progress?.Invoke(new Progress(stage, iteration, residual));
    }

    public static CheckOutcome Check(Case source)
    {
        var (problem, measurement, warnings) = Prepare(source, Environment.ProcessorCount, packetWidth: 8);
        var (cells, domain) = (problem.Cells, problem.Cells.Domain);
        var report = new MeshReport(
            domain.Scene.Bounds, domain.Rule.Narrowest, domain.Rule.CellsAcross, cells.Packets.WetCells, cells.Solids.Count, domain.Mesh.CutCount,
            measurement.FluidVolume, measurement.WettedArea, PeakBytes(cells), warnings);
        return new CheckOutcome(report, cells);
    }

    /// <summary>From measured runs: the runtime, the mesh, and the larger of the flow's and the heat's fields.</summary>
    private static long PeakBytes(ThermalCells cells)
    {
        long slots = cells.Packets.Count, solids = cells.Solids.Count;
        return 55_000_000 + 14L * cells.Domain.Grid.Cells + 400L * cells.Domain.Mesh.CutCount + Math.Max(380 * slots + 40 * solids, 320 * slots + 290 * solids);
    }

    /// <summary>Meshes a case and makes every check that needs the grid.</summary>
    private static (HeatProblem Problem, Measurement Measurement, List<string> Warnings) Prepare(Case source, int threads, int packetWidth, Domain? earlier = null)
    {
        var domain = Domain.Of(source, threads, earlier);
        var isVoid = source.Passages.Any(passage => passage.IsVoid);
        List<string> warnings = [.. source.Warnings, .. domain.Pockets.Where(pocket => pocket.IsSealed || !isVoid).Select(pocket => FormattableString.Invariant(
            $"A sealed pocket of {pocket.Volume * 1e9:G3} mm3 at {pocket.Point.InMillimetres()} reaches no inlet or outlet. It is left empty."))];
        var problem = new HeatProblem(domain, new Packets(domain, packetWidth), warnings);
        return (problem, new Measurement(problem), warnings);
    }

    /// <summary>Where a converged answer may still be far from the real plate's.</summary>
    private static IEnumerable<string> Cautions(Summary summary, Domain domain)
    {
        if (summary.Convection is not { Reynolds: var reynolds })
        {
            yield break;
        }

        if (reynolds > TransitionReynolds)
        {
            yield return FormattableString.Invariant($"The Reynolds number is {reynolds:F0}, so the real flow may be turbulent. It was solved as laminar.");
        }

        var peclet = reynolds * domain.Coolant.Viscosity * domain.Coolant.SpecificHeat / domain.Coolant.Conductivity;
        if (domain.Rule.HasSlantedPassages && summary.HeatInput > 0 && peclet / summary.CellsAcross > MostSlantedCellPeclet)
        {
            yield return FormattableString.Invariant($"At a Peclet number of {peclet:F0}, this grid mixes heat across the slanted passages and may overstate h by 10 % or more. ")
                + "Measure the error with cfd gci, or raise mesh.cells_across.";
        }
    }

    private static IEnumerable<string> Faults(Summary summary, Convergence? flow, Convergence heat)
    {
        foreach (var (name, convergence) in new[] { ("flow", flow), ("heat", heat) })
        {
            if (convergence is { Converged: false, Iterations: var iterations, Residual: var residual })
            {
                yield return double.IsFinite(residual)
                    ? FormattableString.Invariant($"Not converged: after {iterations} iterations the {name} still changes by {residual:0.0e0} an iteration. ")
                        + "Raise solver.max_iterations; if that does not help, the flow may have no steady state at this speed."
                    : $"Not converged: the {name} diverged at iteration {iterations}. Try a lower flow or a finer grid.";
            }
        }

        if (!(Math.Max(summary.MassImbalance, summary.EnergyImbalance) < MostImbalance))
        {
            yield return FormattableString.Invariant($"Not converged: mass is out of balance by {summary.MassImbalance:0.0e0} and energy by {summary.EnergyImbalance:0.0e0}.");
        }
    }
}
