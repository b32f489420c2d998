using System.Diagnostics;
using Cfd.Cases;
using Cfd.Checkpoints;
using Cfd.Compute;
using Cfd.Figures;
using Cfd.Grid;
using Cfd.Heat;
using Cfd.Results;

namespace Cfd.Solving;

internal readonly record struct Progress(string Stage, int Iteration, double Residual)
{
    /// <summary>The stage whose iterations are steps in time. In place of a residual it has the share of the time that is done.</summary>
    public const string TimeStep = "time step";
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

    /// <summary>Solves a case. An exception from <paramref name="progress"/> cancels the run.</summary>
    /// <param name="source">The case.</param>
    /// <param name="backend">Where the kernels run.</param>
    /// <param name="progress">Hears of every iteration.</param>
    /// <param name="neighbour">A run of the same case on another grid, or of a variant, to start from.</param>
    /// <param name="checkpointer">Saves the run as it goes, and may hold a checkpoint to go on from.</param>
    public static Outcome Run(Case source, Backend backend, Action<Progress>? progress = null, Outcome? neighbour = null, Checkpointer? checkpointer = null) =>
        Hardware.OrCpu(backend, chosen => RunOn(source, chosen, progress, chosen == backend ? neighbour : null, checkpointer));

    public static CheckOutcome Check(Case source)
    {
        var (problem, measurement, warnings) = Prepare(source, Environment.ProcessorCount, packetWidth: 8);
        var (cells, domain) = (problem.Cells, problem.Cells.Domain);
        var report = new MeshReport(
            domain.Scene.Bounds, domain.Rule.Narrowest, domain.Rule.CellsAcross, cells.Packets.WetCells, cells.Solids.Count, domain.Mesh.CutCount,
            measurement.FluidVolume, measurement.WettedArea, (long)domain.Memory.PeakBytes(cells.Census), warnings);
        return new CheckOutcome(report, cells);
    }

    private static Outcome RunOn(Case source, Backend backend, Action<Progress>? progress, Outcome? neighbour, Checkpointer? checkpointer)
    {
        var began = Stopwatch.GetTimestamp();
        checkpointer?.Backend = backend;
        backend.Profile?.Enter("mesh");
        var (problem, measurement, warnings) = Prepare(source, backend.Threads, backend.PacketWidth, neighbour?.Solution.Problem.Cells.Domain);
        Hardware.RequireRoom(backend, problem.Cells);
        var start = neighbour is { Summary.Converged: true } ? neighbour.Solution : null;
        var most = source.MaxIterations ?? DefaultMostIterations;
        var outcome = checkpointer?.Saved(Stages.LastIterate)?.On(problem.Cells).Heat(null, problem) is { } saved
            ? new Outcome(measurement.Summarise(saved), saved)
            : Solve(problem, measurement, start, most, backend, Report, checkpointer);
        if (outcome.Solution.Flow is { Convergence: { Residual: < double.PositiveInfinity, Converged: var isSteady } } && source.Time is null
            && (source.Unsteady ?? (!isSteady && source.MaxIterations is null)))
        {
            using var held = checkpointer?.Hold(Stages.LastIterate, snapshot => snapshot.On(problem.Cells).Heat(outcome.Solution, problem));
            outcome = new UnsteadyFlow(backend, measurement, Report, checkpointer).Average(outcome.Solution) ?? outcome;
        }

        var (summary, heat, flow) = (outcome.Summary, outcome.Solution, outcome.Solution.Flow);
        Verdict.CheckPumps(summary, heat);
        var faults = Verdict.Faults(summary, flow?.Convergence, heat.Convergence).ToArray();
        warnings.AddRange(Cautions.Of(summary, heat, outcome.Course));
        summary = summary with
        {
            Converged = faults.Length == 0,
            FlowIterations = flow?.Convergence.Iterations ?? 0,
            HeatIterations = heat.Convergence.Iterations,
            Backend = backend.Name,
            Device = backend.Device,
            Seconds = Stopwatch.GetElapsedTime(began).TotalSeconds,
            Warnings = [.. faults, .. backend.Notice is { } notice ? [notice] : Array.Empty<string>(), .. warnings, .. summary.Warnings],
        };
        backend.Profile?.Enter(null);
        return outcome with { Summary = summary };

        void Report(string stage, int iteration, double residual) => progress?.Invoke(new Progress(stage, iteration, residual));
    }

    private static Outcome Solve(HeatProblem problem, Measurement measurement, HeatField? start, int most, Backend backend, Action<string, int, double> report, Checkpointer? checkpointer)
    {
        var isTransient = problem.Cells.Domain.Case.Time is not null;
        if (isTransient)
        {
            problem.Loads.MoveTo(0);
        }

        HeatField heat;
        using (var system = Conjugate.Start(backend, problem, start, most, report, checkpointer))
        {
            if (isTransient)
            {
                return new Transient(backend, system, measurement, report).Run();
            }

            heat = system.SolveSteady();
        }

        backend.Profile?.Enter("figures");
        return new Outcome(measurement.Summarise(heat), heat);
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
}
