using Cfd.Checkpoints;
using Cfd.Compute;
using Cfd.Grid;
using Cfd.Input;

namespace Cfd.Flow;

/// <summary>Starts a flow from a sequence of coarser grids, and on the first of them finds whether it is turbulent.</summary>
internal sealed class SteadyFlow(Backend backend, int mostIterations, Action<string, int, double> report, Checkpointer? checkpointer = null)
{
    /// <summary>A coarser grid gives only a start, which is wrong by its own error anyway.</summary>
    private const double CoarseTolerance = 2e-3;

    private const int MostCoarseIterations = 150;

    /// <summary>Enough for the flow to have divided among the passages.</summary>
    private const int RegimeIterations = 15;

    /// <summary>Of one grid's cells across to the next coarser's.</summary>
    private const double Ratio = 1.7;

    private const double FewestAcross = 3;

    /// <summary>The cells of coolant from which a coarse start pays, and the same where cutting the coarser grid is most of its cost.</summary>
    private const int WorthACoarseStart = 15_000, WorthCuttingAgain = 60_000;

    private bool? _isTurbulent;

    /// <summary>Starts from a neighbour's flow where that fills nearly the same passages, and else from coarser grids.</summary>
    public FlowField Solve(Domain domain, Packets packets, FlowField? neighbour = null)
    {
        var faces = new OpenFaces(domain, packets);
        return (checkpointer?.Saved(Stages.Flow) is null ? neighbour?.ReusedFor(domain, faces) : null) ?? Finish(Start(domain, faces, neighbour, "flow"), mostIterations);
    }

    /// <summary>A flow that is ready to be iterated with the heat.</summary>
    public FlowIteration StartCoupled(Domain domain, Packets packets, FlowField? neighbour) => Start(domain, new OpenFaces(domain, packets), neighbour, "flow", needsPhysics: true);

    private static FlowField Finish(FlowIteration started, int most, double? rough = null)
    {
        using var iteration = started;
        iteration.Run(most, rough);
        return iteration.Solver.Finish(iteration.Convergence);
    }

    private FlowIteration Start(Domain domain, OpenFaces faces, FlowField? neighbour, string stage, bool needsPhysics = false)
    {
        var saved = checkpointer?.Saved(Stages.Flow) is { } some && some.Value("cells_across", 0.0) == domain.Rule.CellsAcross ? some : null;
        var solver = saved is null ? Create(domain, faces, neighbour, needsPhysics) : new FlowSolver(backend, domain, faces, null, saved.Value("is_turbulent", false), needsPhysics);
        var iteration = new FlowIteration(backend, solver, stage, report, checkpointer);
        try
        {
            iteration.Held = checkpointer?.Hold(Stages.Flow, snapshot => Exchange(snapshot, iteration));
            if (saved is null)
            {
                solver.Begin();
            }
            else
            {
                Exchange(saved, iteration);
            }

            var isTurbulent = solver.Physics?.Turbulence is not null;
            if (_isTurbulent is null && !Regime.IsCertain(domain))
            {
                iteration.Run(Math.Min(RegimeIterations, mostIterations));
                _isTurbulent = !double.IsFinite(solver.Residual) || Regime.IsTurbulent(solver.Read(default));
            }

            if ((_isTurbulent ??= isTurbulent) == isTurbulent)
            {
                return iteration;
            }
        }
        catch
        {
            iteration.Dispose();
            throw;
        }

        iteration.Dispose();
        return Start(domain, faces, null, stage, needsPhysics);
    }

    private void Exchange(Snapshot snapshot, FlowIteration iteration)
    {
        var isTurbulent = snapshot.Value("is_turbulent", iteration.Solver.Physics?.Turbulence is not null);
        _isTurbulent = snapshot.Value("knows_regime", _isTurbulent is not null) ? isTurbulent : null;
        snapshot.Value("cells_across", iteration.Solver.Domain.Rule.CellsAcross);
        iteration.Exchange(snapshot);
    }

    /// <summary>The solver keeps nothing of the flow that it starts from, so that flow's memory is free once this returns.</summary>
    private FlowSolver Create(Domain domain, OpenFaces faces, FlowField? neighbour, bool needsPhysics)
    {
        var start = neighbour is not null && checkpointer?.Saved(Stages.Flow) is null && FlowTransfer.Fits(neighbour, domain, faces.Packets) ? neighbour : CoarseStart(domain, faces.Packets);
        backend.Profile?.Enter("flow set-up");
        return new FlowSolver(backend, domain, faces, start, _isTurbulent ?? Regime.SeemsTurbulent(domain), needsPhysics);
    }

    private FlowField? CoarseStart(Domain domain, Packets packets)
    {
        var cellsAcross = Math.Max(FewestAcross, domain.Rule.CellsAcross / Ratio);
        var worthwhile = 4 * domain.Mesh.CutCount > packets.WetCells ? WorthCuttingAgain : WorthACoarseStart;
        if (packets.WetCells < worthwhile || domain.Case.Inlets.Count + domain.Case.MovingWalls.Count == 0 || cellsAcross > 0.75 * domain.Rule.CellsAcross)
        {
            return null;
        }

        backend.Profile?.Enter("mesh");
        Domain coarse;
        try
        {
            coarse = domain.WithCellsAcross(cellsAcross);
        }
        catch (InputException)
        {
            // The coarser grid has closed a gap that the real one resolves.
            return null;
        }

        // Thin fins may keep the coarser grid nearly as fine.
        var coarsePackets = new Packets(coarse, backend.PacketWidth);
        if (coarsePackets.WetCells > 0.6 * packets.WetCells)
        {
            return null;
        }

        var flow = Finish(Start(coarse, new OpenFaces(coarse, coarsePackets), null, "coarse flow"), Math.Min(mostIterations, MostCoarseIterations), CoarseTolerance);
        return flow.Convergence.Residual < 0.05 ? flow : null;
    }
}
