using Cfd.Compute;
using Cfd.Grid;
using Cfd.Input;

namespace Cfd.Flow;

/// <summary>Solves a flow on a sequence of grids, and decides when each has converged.</summary>
internal sealed class SteadyFlow(Backend backend, int mostIterations, Action<string, int, double> report)
{
    private static readonly double Tolerance = Tune.Get("tol", 1e-3);

    /// <summary>A coarser grid only gives a start, which is wrong by its own error anyway.</summary>
    private static readonly double CoarseTolerance = Tune.Get("coarsetol", 2e-3);

    private const int MostCoarseIterations = 150;

    /// <summary>The iterations over which the inlet pressure must have held still.</summary>
    private const int Window = 6;

    private static readonly int WorthACoarseStart = (int)Tune.Get("worth", 15000);

    private static readonly double FewestAcross = Tune.Get("fewest", 3);

    /// <summary>Starts from a neighbour's flow where that fills nearly the same passages, and else from coarser grids.</summary>
    public FlowField Solve(Domain domain, Packets packets, FlowField? neighbour = null)
    {
        var faces = new OpenFaces(domain, packets);
        return neighbour?.ReusedFor(domain, faces)
            ?? Solve(domain, faces, neighbour is not null && FlowTransfer.Fits(neighbour, domain, packets) ? neighbour : CoarseStart(domain, packets), isFinest: true);
    }

    private FlowField Solve(Domain domain, OpenFaces faces, FlowField? coarse, bool isFinest)
    {
        var packets = faces.Packets;
        backend.Profile?.Enter("flow set-up");
        using var solver = new FlowSolver(backend, domain, faces, coarse);
        backend.Profile?.Enter(isFinest ? "flow iterations" : "coarse flow iterations");
        var (tolerance, most) = isFinest ? (Tolerance, mostIterations) : (CoarseTolerance, Math.Min(mostIterations, MostCoarseIterations));
        var pressures = new double[Window];
        var (iteration, converged, nextRefresh) = (0, false, coarse is null ? (int)Tune.Get("refresh0", 10) : (int)Tune.Get("refresh1", 60));
        while (!converged && iteration < most && (iteration == 0 || double.IsFinite(solver.Residual)))
        {
            if (iteration == nextRefresh)
            {
                solver.Refresh();
                nextRefresh += Math.Min(2 * nextRefresh, 100);
            }

            solver.Iterate();
            pressures[iteration++ % Window] = solver.InletPressure;
            backend.Profile?.CountIteration();
            report(isFinest ? "flow" : "coarse flow", iteration, solver.Residual);
            if (Tune.Get("trace", 0) > 0) Console.Error.WriteLine($"{iteration} {solver.Residual:E2} {solver.InletPressure:G6}");
            converged = iteration >= Window && solver.Residual <= tolerance
                && pressures.Max() - pressures.Min() <= Tune.Get("ptol", 0.4) * tolerance * Math.Abs(solver.InletPressure);
        }

        if (Tune.Get("levels", 0) != 0) Console.Error.WriteLine($"flow {packets.WetCells}/{packets.Count} its {iteration} res {solver.Residual:E1}");
        return solver.Finish(new Convergence(converged, iteration, solver.Residual, solver.Cycles));
    }

    private FlowField? CoarseStart(Domain domain, Packets packets)
    {
        var cellsAcross = Math.Max(FewestAcross, domain.Rule.CellsAcross / Tune.Get("ratio", 1.7));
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

        var flow = Solve(coarse, new OpenFaces(coarse, coarsePackets), CoarseStart(coarse, coarsePackets), isFinest: false);
        return flow.Convergence.Residual < 0.05 ? flow : null;
    }
}
