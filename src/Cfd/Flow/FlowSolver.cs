using Cfd.Compute;
using Cfd.Grid;
using Cfd.Linear;

namespace Cfd.Flow;

/// <summary>
/// Steady laminar flow on a staggered grid, by SIMPLE under Anderson acceleration. The velocities' mobility is their
/// computed response to a unit pressure gradient (SIMPLEX, Van Doormaal and Raithby 1985). It is held fixed for many
/// iterations, so that one multigrid hierarchy serves them all.
/// </summary>
internal sealed class FlowSolver : IDisposable
{
    /// <summary>
    /// The iterates that the acceleration remembers. Many cost memory and time, but hold a flow that SIMPLE alone
    /// leaves wavering, such as the swirl in an offset outlet.
    /// </summary>
    private const int Depth = 4, StubbornDepth = 16;

    private readonly Workspace _workspace;
    private readonly Workspace _history;
    private readonly Backend _backend;
    private readonly Domain _domain;
    private readonly OpenFaces _faces;
    private readonly FlowScales _scales;
    private readonly FlowOperators _operators;
    private readonly List<HeldInlet> _heldInlets;
    private readonly int _slots;
    private readonly int _sweepPairs;
    private readonly FlowState _state;
    private readonly SparseMatrix _momentum;
    private readonly VectorField _mobilities;
    private readonly Field _residual;
    private readonly Field _swept;
    private readonly Field _gauge;
    private readonly Field _totals;
    private Anderson? _anderson;
    private Projection? _projection;
    private PressureInlets? _pressureInlets;
    private int _earlierCycles;

    /// <summary>Starts from a coarser grid's flow or, with none, from a flow without vorticity.</summary>
    public FlowSolver(Backend backend, Domain domain, OpenFaces faces, FlowField? coarse)
    {
        (_workspace, _backend, _domain, _faces) = (backend.CreateWorkspace(), backend, domain, faces);
        (_scales, _slots) = (FlowScales.Of(domain), faces.Packets.Count);
        _history = backend.CreateWorkspace();

        // A sweep carries a change one cell on, so a finer grid needs more of them to keep the iterations few.
        _sweepPairs = Math.Clamp((int)(domain.Rule.CellsAcross / 2 + 1), 4, 7);
        _operators = new FlowOperators(_workspace, domain, faces, _scales);
        var boundaries = new FlowBoundaries(domain, faces, _scales, _operators.Profiles);
        var state = new float[FlowState.Start(4, _slots)];
        if (coarse is not null)
        {
            FlowTransfer.Fill(state, domain, faces, _scales, coarse);
        }

        boundaries.Impose(state, coarse);
        _heldInlets = boundaries.HeldInlets();
        _state = new FlowState(_workspace.Copy(state), _slots);
        _gauge = _workspace.Copy(boundaries.InletGauge());
        _momentum = new SparseMatrix(_workspace, faces.Packets.Table, Links.None);
        _mobilities = new VectorField(_workspace, _slots);
        (_residual, _swept, _totals) = (_workspace.Zeros(_slots), _workspace.Zeros(_slots), _workspace.Zeros(2 * Kernel.TotalCount));
        IsColdStart = coarse is null;
    }

    public bool IsColdStart { get; }

    /// <summary>The last iteration's change of velocity over the velocity, as root mean squares.</summary>
    public double Residual { get; private set; }

    /// <summary>The inlets' mean pressure, in the solve's units.</summary>
    public double InletPressure { get; private set; }

    /// <summary>The multigrid cycles so far.</summary>
    public int Cycles => _earlierCycles + (_projection?.Cycles ?? 0);

    /// <summary>Makes the first iterate conserve mass, and prepares to iterate.</summary>
    public void Begin()
    {
        Refresh();
        _projection!.Project(_state.Velocities, IsColdStart ? 3 : 1);
        if (IsColdStart)
        {
            Refresh();
        }
    }

    /// <summary>Finds the mobilities of the present flow, and builds the pressure correction on them.</summary>
    public void Refresh(bool isStubborn = false)
    {
        _earlierCycles = Cycles;
        _projection?.Dispose();
        _pressureInlets?.Dispose();
        _history.Dispose();
        Garbage.Recycle();
        for (var direction = 0; direction < 3; direction++)
        {
            Assemble(direction, forMobility: true);
            Sweep(_residual, _mobilities[direction]);
        }

        _projection = new Projection(_backend, _faces.Packets.Table, _operators, _mobilities);
        _pressureInlets = _heldInlets.Count > 0 ? new PressureInlets(_backend, _heldInlets, _projection, _slots) : null;
        Garbage.Release();
        _anderson = new Anderson(_history, isStubborn ? StubbornDepth : Depth, _state.Whole.Length, FlowState.Start(3, _slots));
    }

    public void Iterate()
    {
        var (result, changes) = (new FlowState(_anderson!.Result, _slots), new FlowState(_anderson.Change, _slots).Velocities);
        for (var direction = 0; direction < 3; direction++)
        {
            Assemble(direction);
            Sweep(_residual, changes[direction]);
        }

        _projection!.Step(_state.Velocities, changes, result.Velocities, _totals);
        var pressure = new CorrectPressure(
            _state.Pressure, _projection.Correction, _projection.Inflow, _operators.InverseVolume, (float)_scales.Viscosity, _gauge, result.Pressure);
        _backend.Reduce(_slots, pressure, _totals.Slice(Kernel.TotalCount, Kernel.TotalCount));
        _pressureInlets?.Hold(result, _anderson.Change);
        _anderson.Advance(_state.Whole);
        Span<float> totals = stackalloc float[2 * Kernel.TotalCount];
        _backend.Read(_totals, totals);
        Residual = _anderson.SquaredChange == 0 ? 0 : Math.Sqrt(_anderson.SquaredChange / totals[0]);
        InletPressure = totals[Kernel.TotalCount];
    }

    /// <summary>Removes what error of mass is left, and brings the flow to the host.</summary>
    public FlowField Finish(Convergence convergence)
    {
        _history.Dispose();
        _projection!.Project(_state.Velocities, 2);
        return new FlowField(_domain, _faces, _scales, _backend.Read(_state.Whole), convergence);
    }

    public void Dispose()
    {
        _pressureInlets?.Dispose();
        _projection?.Dispose();
        _history.Dispose();
        _workspace.Dispose();
    }

    private void Assemble(int direction, bool forMobility = false)
    {
        var velocities = _state.Velocities;
        _backend.Run(0, _slots, new AssembleMomentum(
            _operators.Momentum[direction], _operators.Weights, _operators.Areas, velocities, velocities[direction], _state.Pressure,
            forMobility ? 1 : 0, _momentum.Stencil, _momentum.Excess, _momentum.Smoothing, _residual));
    }

    private void Sweep(in Field source, in Field result)
    {
        Smoother.SweepFromZero(_backend, _momentum, source, _swept);
        for (var pair = 0; pair < _sweepPairs; pair++)
        {
            if (pair > 0)
            {
                Smoother.SweepRedFirst(_backend, _momentum, source, result, _swept);
            }

            Smoother.SweepRedFirst(_backend, _momentum, source, _swept, result);
        }
    }
}
