using Cfd.Compute;
using Cfd.Grid;
using Cfd.Input;

namespace Cfd.Flow;

/// <summary>Solves a flow on a sequence of grids, and decides when each has converged.</summary>
internal sealed class SteadyFlow(Backend backend, int mostIterations, Action<string, int, double> report)
{
    /// <summary>Of <see cref="FlowSolver.Residual"/>. A coarser grid gives only a start, which is wrong by its own error anyway.</summary>
    private const double Tolerance = 1e-3, CoarseTolerance = 2e-3;

    /// <summary>The inlet pressure must have held still, to this share of the tolerance, over the window's iterations.</summary>
    private const double StillShare = 0.4;

    private const int Window = 6;
    private const int MostCoarseIterations = 150;

    /// <summary>The iterations before the mobilities are first renewed, after a start from nothing and from another flow.</summary>
    private const int ColdRefresh = 10, WarmRefresh = 60;

    /// <summary>Of one grid's cells across to the next coarser's.</summary>
    private const double Ratio = 1.7;

    private const double FewestAcross = 3;
    private const int WorthACoarseStart = 15_000;

    /// <summary>Starts from a neighbour's flow where that fills nearly the same passages, and else from coarser grids.</summary>
    public FlowField Solve(Domain domain, Packets packets, FlowField? neighbour = null)
    {
        var faces = new OpenFaces(domain, packets);
        return neighbour?.ReusedFor(domain, faces) ?? Iterate(Start(domain, faces, neighbour), isFinest: true);
    }

    private static double Range(double[] values)
    {
        var (least, most) = (values[0], values[0]);
        foreach (var value in values)
        {
            (least, most) = (Math.Min(least, value), Math.Max(most, value));
        }

        return most - least;
    }

    /// <summary>The solver keeps nothing of the flow that it starts from, so that flow's memory is free once this returns.</summary>
    private FlowSolver Start(Domain domain, OpenFaces faces, FlowField? neighbour)
    {
        var start = neighbour is not null && FlowTransfer.Fits(neighbour, domain, faces.Packets) ? neighbour : CoarseStart(domain, faces.Packets);
        backend.Profile?.Enter("flow set-up");
        return new FlowSolver(backend, domain, faces, start);
    }

    private FlowField Iterate(FlowSolver started, bool isFinest)
    {
        using var solver = started;
        solver.Begin();
        backend.Profile?.Enter(isFinest ? "flow iterations" : "coarse flow iterations");
        var (tolerance, most) = isFinest ? (Tolerance, mostIterations) : (CoarseTolerance, Math.Min(mostIterations, MostCoarseIterations));
        var (pressures, isStubborn) = (new double[Window], false);
        var (iteration, converged, nextRefresh) = (0, false, solver.IsColdStart ? ColdRefresh : WarmRefresh);
        while (!converged && iteration < most && double.IsFinite(solver.Residual))
        {
            if (iteration == nextRefresh)
            {
                backend.Profile?.Enter("flow set-up");

                // A long history can also hold a flow far from its solution, and then a short one lets it move on.
                isStubborn = iteration >= WarmRefresh && !(isStubborn && solver.Residual > 5 * Tolerance);
                solver.Refresh(isStubborn);
                nextRefresh += Math.Min(2 * nextRefresh, 200);
                backend.Profile?.Enter(isFinest ? "flow iterations" : "coarse flow iterations");
            }

            solver.Iterate();
            pressures[iteration++ % Window] = solver.InletPressure;
            backend.Profile?.CountIteration();
            report(isFinest ? "flow" : "coarse flow", iteration, solver.Residual);
            converged = iteration >= Window && solver.Residual <= tolerance && Range(pressures) <= StillShare * tolerance * Math.Abs(solver.InletPressure);
        }

        backend.Profile?.Enter("flow set-up");
        return solver.Finish(new Convergence(converged, iteration, solver.Residual, solver.Cycles));
    }

    private FlowField? CoarseStart(Domain domain, Packets packets)
    {
        var cellsAcross = Math.Max(FewestAcross, domain.Rule.CellsAcross / Ratio);
        if (packets.WetCells < WorthACoarseStart || cellsAcross > 0.75 * domain.Rule.CellsAcross)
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

        var flow = Iterate(Start(coarse, new OpenFaces(coarse, coarsePackets), null), isFinest: false);
        return flow.Convergence.Residual < 0.05 ? flow : null;
    }
}
