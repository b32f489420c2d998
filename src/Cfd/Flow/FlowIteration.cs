using Cfd.Checkpoints;
using Cfd.Compute;
using Cfd.Grid;

namespace Cfd.Flow;

/// <summary>Iterates one grid's flow towards its steady state: renews what the solver holds fixed, and decides when it has converged.</summary>
internal sealed class FlowIteration(Backend backend, FlowSolver solver, string stage, Action<string, int, double> report, Checkpointer? checkpointer = null) : IDisposable
{
    /// <summary>Of <see cref="FlowSolver.Residual"/>.</summary>
    public const double Tolerance = 1e-3;

    /// <summary>With no through-flow to carry errors out, a change says less of how far the solution is, so this share of the tolerance holds.</summary>
    private const double ClosedShare = 0.03;

    /// <summary>The inlet pressure must have held still, to this share of the tolerance, over the window's iterations.</summary>
    private const double StillShare = 0.4;

    private const int Window = 6;

    /// <summary>Within this share of the tolerance, a flow is about a window from converging.</summary>
    private const double NearShare = 1.2;

    /// <summary>The iterations before the mobilities are first renewed, after a start from nothing and from another flow.</summary>
    private const int ColdRefresh = 10, WarmRefresh = 60;

    /// <summary>The iterations for which a flow that is nearly there is spared the long history's memory.</summary>
    private const int Grace = 40;

    private readonly double[] _pressures = new double[Window];
    private readonly StallWatch _watch = new(solver);
    private int _nextRefresh = solver.IsColdStart || solver.Physics is not null ? ColdRefresh : WarmRefresh;
    private int _began;
    private int _renewed;
    private bool _isStubborn;
    private bool _isNoisy;
    private bool _isConverged;
    private bool? _hasRoom;

    /// <summary>Its place in the checkpoints, which ends with it.</summary>
    public IDisposable? Held { get; set; }

    /// <summary>
    /// Brings the coolant's properties up to the flow, and says whether they were so already. It is asked before each renewal of the
    /// mobilities, with true, and whenever the flow has converged.
    /// </summary>
    public Func<bool, bool>? RenewProperties { get; set; }

    public FlowSolver Solver => solver;

    public int Count { get; private set; }

    public Convergence Convergence => new(_isConverged && !_watch.HasShifted, Count, solver.Residual, solver.Cycles, solver.UpwindShare);

    /// <summary>A case that names its most iterations gets them all.</summary>
    private bool IsGivenUp => _watch.HasGivenUp && solver.Domain.Case.MaxIterations is null;

    /// <summary>Iterates until the flow has converged, diverged or been given up, or <see cref="Count"/> is <paramref name="most"/>.</summary>
    /// <param name="most">The most iterations.</param>
    /// <param name="rough">The tolerance of a flow that is only a start.</param>
    public void Run(int most, double? rough = null)
    {
        // A flow that misses only the case's tighter tolerance has not stalled, and must not be steadied.
        var usual = (rough ?? Tolerance) * (solver.Domain.Openings.All.Count == 0 ? ClosedShare : 1);
        var tolerance = rough is null ? Math.Min(usual, solver.Domain.Case.FlowTolerance ?? usual) : usual;
        using var held = checkpointer?.Resume(Stages.FlowAcceleration, snapshot => solver.ExchangeAcceleration(snapshot, _isStubborn));
        backend.Profile?.Enter($"{stage} iterations");
        for (_isConverged = false; !_isConverged && Count < most && !IsGivenUp && double.IsFinite(solver.Residual);)
        {
            checkpointer?.Offer();
            if (Count == ColdRefresh && solver.IsColdStart)
            {
                solver.ReviewTurbulence();
            }

            if (_nextRefresh == WarmRefresh && Count - _began == WarmRefresh && RenewProperties is null && solver.Residual < 1.5 * tolerance)
            {
                _nextRefresh += Grace;
            }

            if (Count - _began == _nextRefresh)
            {
                RenewProperties?.Invoke(true);
                backend.Profile?.Enter("flow set-up");

                // A long history can also hold a flow far from its solution, and then a short one lets it move on.
                _isStubborn = _nextRefresh >= WarmRefresh && !(_isStubborn && solver.Residual > 5 * Tolerance) && HasRoomForLongHistory();
                solver.Refresh(_isStubborn);
                _nextRefresh += Math.Min(2 * _nextRefresh, 200);
                backend.Profile?.Enter($"{stage} iterations");
            }

            solver.Iterate(_isNoisy);
            _pressures[Count++ % Window] = solver.InletPressure;
            backend.Profile?.CountIteration();
            report(stage, Count, solver.Residual);
            _isNoisy = solver.Residual <= NearShare * tolerance && (_isNoisy || (Count - _began >= Window && Wavers(StillShare * tolerance * Math.Abs(solver.InletPressure))));
            _isConverged = Count - _began >= Window && Count - _renewed >= Window / 2 && solver.Residual <= tolerance && solver.EddyResidual <= tolerance
                && (solver.Partner?.IsSettled ?? true) && Range(_pressures) <= StillShare * tolerance * Math.Abs(solver.InletPressure);
            if (_isConverged && RenewProperties?.Invoke(false) is false)
            {
                (_isConverged, _renewed) = (false, Count);
                solver.Forget();
                backend.Profile?.Enter($"{stage} iterations");
            }
            else if (_isConverged ? _watch.Retreat() : _watch.Observe(usual))
            {
                (_began, _nextRefresh, _isConverged) = (Count - ColdRefresh, ColdRefresh, false);
            }
        }

        backend.Profile?.Enter("flow set-up");
    }

    /// <summary>Begins again from the present flow, once its equations have changed.</summary>
    public void Restart()
    {
        solver.Refresh();
        _watch.Restart();
        (_began, _nextRefresh, _isStubborn) = (Count, solver.Domain.Case.Gravity is null ? WarmRefresh : ColdRefresh, false);
    }

    public void Exchange(Snapshot snapshot)
    {
        solver.Exchange(snapshot);
        _watch.Exchange(snapshot.In("stall"));
        (Count, _began, _nextRefresh) = (snapshot.Value("iterations", Count), snapshot.Value("began", _began), snapshot.Value("next_refresh", _nextRefresh));
        (_isStubborn, _isConverged) = (snapshot.Value("is_stubborn", _isStubborn), snapshot.Value("converged", _isConverged));
        (_renewed, _isNoisy) = (snapshot.Value("renewed", _renewed), snapshot.Value("is_noisy", _isNoisy));
        for (var index = 0; index < Window; index++)
        {
            _pressures[index] = snapshot.Value($"inlet_pressure_{index}", _pressures[index]);
        }
    }

    public void Dispose()
    {
        Held?.Dispose();
        solver.Dispose();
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

    /// <summary>Whether the window's pressures go both up and down by more than the limit, as no drift would make them.</summary>
    private bool Wavers(double limit)
    {
        var (rise, fall) = (0.0, 0.0);
        for (var index = Count + 1; index < Count + Window; index++)
        {
            var step = _pressures[index % Window] - _pressures[(index - 1) % Window];
            (rise, fall) = (rise + Math.Max(step, 0), fall + Math.Max(-step, 0));
        }

        return Math.Min(rise, fall) > limit;
    }

    private bool HasRoomForLongHistory() => _hasRoom ??= solver.Domain.Memory.HasRoomForLongHistory(
        GridCensus.Sample(solver.Domain.Scene, solver.Domain.Rule, solver.Domain.Grid), backend.MemoryBytes);
}
