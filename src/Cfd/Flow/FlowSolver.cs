using Cfd.Checkpoints;
using Cfd.Compute;
using Cfd.Grid;
using Cfd.Linear;

namespace Cfd.Flow;

/// <summary>
/// Flow on a staggered grid, by SIMPLE under Anderson acceleration. The velocities' mobility is their
/// computed response to a unit pressure gradient (SIMPLEX, Van Doormaal and Raithby 1985). It is held fixed for many
/// iterations, so that one multigrid hierarchy serves them all.
/// </summary>
internal sealed class FlowSolver : IDisposable
{
    /// <summary>
    /// The iterates that the acceleration remembers. Many cost memory and time, but hold a flow that SIMPLE alone
    /// leaves wavering, such as the swirl in an offset outlet.
    /// </summary>
    private const int Depth = 3, FineDepth = 5, StubbornDepth = 16;

    /// <summary>On a finer grid an error takes more iterations to be carried out, so more are remembered and fewer are mixed.</summary>
    private const double FineAcross = 16;

    /// <summary>What the mean square of the level's change counts for, beside the relative one of the velocity's.</summary>
    private const double EddyWeight = 4;

    /// <summary>The imbalance of mass that a finished flow is brought under.</summary>
    private const double Balanced = 3e-5;

    private const int MostBalancingRounds = 4;

    private readonly Workspace _workspace;
    private readonly Workspace _histories;
    private readonly Backend _backend;
    private readonly FlowOperators _operators;
    private readonly List<HeldInlet> _heldInlets;
    private readonly int _slots;
    private readonly FlowState _state;
    private readonly Sweeper _sweeper;
    private readonly Momentum _momentum;
    private readonly VectorField _mobilities;
    private readonly Field _gauge;
    private readonly Field _totals;
    private Anderson? _anderson;
    private History? _history;
    private History? _eddyHistory;
    private Projection? _projection;
    private PressureInlets? _pressureInlets;
    private int _earlierCycles;

    /// <summary>Starts from a coarser grid's flow or, with none, from a flow without vorticity.</summary>
    public FlowSolver(Backend backend, Domain domain, OpenFaces faces, FlowField? coarse, bool isTurbulent = false, bool needsPhysics = false)
    {
        (_workspace, _backend, Domain, Faces) = (backend.CreateWorkspace(), backend, domain, faces);
        (Scales, _slots) = (FlowScales.Of(domain), faces.Packets.Count);
        _histories = backend.CreateWorkspace();
        _operators = new FlowOperators(_workspace, domain, faces, Scales);
        var boundaries = new FlowBoundaries(domain, faces, Scales, _operators.Profiles, isTurbulent);
        var state = new float[FlowState.Start(4, _slots)];
        if (coarse is not null)
        {
            FlowTransfer.Fill(state, domain, faces, Scales, coarse);
        }

        boundaries.Impose(state, coarse);
        _heldInlets = boundaries.HeldInlets();
        _state = new FlowState(_workspace.Copy(state), _slots);
        _gauge = _workspace.Copy(boundaries.InletGauge());
        _sweeper = new Sweeper(_workspace, faces.Packets.Table, domain.Rule.CellsAcross);
        _mobilities = new VectorField(_workspace, _slots);
        _totals = _workspace.Zeros(2 * Kernel.TotalCount);
        Physics = needsPhysics || isTurbulent || domain.Case.MovingWalls.Count > 0
            ? new FlowPhysics(_workspace, domain, faces, Scales, _operators, _sweeper.Rows.Neighbours, isTurbulent, coarse)
            : null;
        _momentum = new Momentum(_workspace, faces.Packets.Table, _operators, Physics, _state, _sweeper);
        IsColdStart = coarse is null;

        // A finer grid steadies a turbulent flow no better.
        UpwindShare = isTurbulent && domain.Case.Unsteady is not true && coarse is not null && coarse.Domain.Rule.CellsAcross < domain.Rule.CellsAcross ? coarse.Convergence.UpwindShare : 0;
    }

    public Domain Domain { get; }

    public OpenFaces Faces { get; }

    public FlowScales Scales { get; }

    public FlowPhysics? Physics { get; }

    /// <summary>It joins the iteration at the next <see cref="Refresh"/>.</summary>
    public IFlowPartner? Partner { get; set; }

    public VectorField Velocities => _state.Velocities;

    /// <summary>Each face's area times its relative density.</summary>
    public VectorField MassAreas => _operators.Areas;

    public bool IsColdStart { get; private set; }

    /// <summary>The last iteration's change of velocity over the velocity, as root mean squares.</summary>
    public double Residual { get; private set; }

    /// <summary>The root mean square of the last change of the eddies' level, eight times which is about that of their viscosity.</summary>
    public double EddyResidual { get; private set; }

    /// <summary>The inlets' mean pressure, in the solve's units.</summary>
    public double InletPressure { get; private set; }

    /// <summary>Follows the plate's resistance: the inlets' pressure, over their velocity where that is not given.</summary>
    public double Resistance { get; private set; }

    /// <summary>The share of the momentum's convection that is first-order upwind.</summary>
    public double UpwindShare { get; set; }

    /// <summary>The multigrid cycles so far.</summary>
    public int Cycles => _earlierCycles + (_projection?.Cycles ?? 0);

    /// <summary>Makes the first iterate conserve mass, and prepares to iterate.</summary>
    public void Begin()
    {
        if (!IsColdStart)
        {
            ReviewTurbulence();
        }

        Physics?.Turbulence?.Settle(_state.Velocities);
        Refresh();
        _projection!.Project(_state.Velocities, IsColdStart ? 3 : 1);
        if (IsColdStart)
        {
            Physics?.Turbulence?.Settle(_state.Velocities);
            Refresh();
        }
    }

    /// <summary>
    /// Once the flow has divided among the ducts: sets the inlets' eddies by it and, where the case leaves the choice to the
    /// solver, keeps the slow ducts laminar.
    /// </summary>
    public void ReviewTurbulence()
    {
        if (Physics?.Turbulence is not { } model)
        {
            return;
        }

        var flow = Read(default);
        model.FollowInlets(flow);
        if (Domain.Case.Turbulence == Cases.Turbulence.Auto)
        {
            _backend.Write(model.Fields.IsLaminar, Regime.LaminarDucts(flow));
        }
    }

    /// <summary>Finds the mobilities of the present flow, and builds the pressure correction on them.</summary>
    public void Refresh(bool isStubborn = false, bool keepsMobilities = false)
    {
        _earlierCycles = Cycles;
        _projection?.Dispose();
        _pressureInlets?.Dispose();
        _histories.Dispose();
        Garbage.Recycle();
        var isFine = !isStubborn && Domain.Rule.CellsAcross > FineAcross;
        var depth = isStubborn ? StubbornDepth : isFine ? FineDepth : Depth;
        var partner = Partner?.Refresh(depth);
        Physics?.Turbulence?.Mix(_state.Velocities);
        if (!keepsMobilities)
        {
            _momentum.FindMobilities(_mobilities);
        }

        _projection = new Projection(_backend, Faces.Packets.Table, _operators, _mobilities, isClosed: Domain.Openings.All.Count == 0);
        _pressureInlets = _heldInlets.Count > 0 ? new PressureInlets(_backend, _heldInlets, _projection, _slots) : null;
        Garbage.Release();
        _history = new History(_histories, depth, _state.Whole, FlowState.Start(3, _slots));
        _eddyHistory = Physics?.Turbulence is { } model ? new History(_histories, depth, model.State.Whole, _slots) { Weight = EddyWeight / Faces.Packets.WetCells } : null;
        _anderson = new Anderson(thins: !isStubborn, [.. new[] { _history, _eddyHistory, partner }.OfType<History>()]) { Period = isFine ? 4 : 2 };
    }

    /// <summary>Starts the acceleration again, once the equations have changed.</summary>
    public void Forget() => _anderson!.Forget();

    /// <param name="isExact">Whether to correct the pressure twice, which stills the noise that one rough solve leaves in it.</param>
    public void Iterate(bool isExact = false)
    {
        var (result, changes) = (new FlowState(_history!.Result, _slots), new FlowState(_history.Change, _slots).Velocities);
        Physics?.Turbulence?.Mix(_state.Velocities);
        _momentum.FindChanges(UpwindShare, result.Velocities, changes);
        Correct(_state.Pressure, Scales.Viscosity, changes, result);
        if (isExact)
        {
            Correct(result.Pressure, viscosity: 0, changes, result);
        }

        _pressureInlets?.Hold(result, _history.Change);
        Physics?.Turbulence?.Step(_operators.Areas, result.Velocities, _sweeper, _eddyHistory!);
        Partner?.Step(result.Velocities);
        Span<float> totals = stackalloc float[2 * Kernel.TotalCount];
        _backend.Read(_totals, totals);

        // Coolant that is all but still has converged when its changes are small beside the speeds that could drive it.
        var squaredSpeed = Math.Max(totals[0], 1e-8 * _slots);
        _history.Weight = 1 / squaredSpeed;
        _anderson!.Advance();
        Physics?.Turbulence?.Bound();
        Partner?.Advanced();
        Residual = Math.Sqrt(_history.SquaredChange / squaredSpeed);
        EddyResidual = Math.Sqrt((_eddyHistory?.SquaredChange ?? 0) / Faces.Packets.WetCells);
        InletPressure = totals[Kernel.TotalCount];
        Resistance = InletPressure / (_pressureInlets?.Velocity ?? 1);
    }

    /// <summary>Removes what error of mass is left, and brings the flow to the host. Only a refresh lets the iteration go on.</summary>
    public FlowField Finish(Convergence convergence)
    {
        _histories.Dispose();
        return ReadConserved(convergence);
    }

    /// <summary>The present iterate, on the host, once what leaves balances what enters.</summary>
    public FlowField ReadConserved(Convergence convergence)
    {
        for (var round = 1; ; round++)
        {
            Conserve();
            var flow = Read(convergence);
            if (!(flow.MassImbalance > Balanced) || round == MostBalancingRounds)
            {
                return flow;
            }
        }
    }

    public void Conserve() => _projection!.Project(_state.Velocities, 2);

    /// <summary>The present iterate, on the host.</summary>
    public FlowField Read(Convergence convergence) => new(Domain, Faces, Scales, _backend.Read(_state.Whole), convergence)
    {
        MassAreas = Physics is not null && Domain.Coolant.Table is not null ? _backend.Read(_operators.Areas.Whole) : null,
        Eddies = Physics?.Turbulence is { } model ? _backend.Read(model.State.Whole) : null,
    };

    /// <summary>The present iterate. After loading, only a refresh lets the iteration go on.</summary>
    public void Exchange(Snapshot snapshot)
    {
        snapshot = snapshot.On(Domain, Faces.Packets);
        snapshot.Field("state", _state.Whole);
        if (Physics is not null)
        {
            snapshot.Field("mass_areas", _operators.Areas.Whole);
        }

        if (Physics?.Turbulence is { } model)
        {
            snapshot.Field("eddies", model.State.Whole);
            snapshot.Field("is_laminar", model.Fields.IsLaminar);
        }

        (IsColdStart, Residual) = (snapshot.Value("is_cold_start", IsColdStart), snapshot.Value("residual", Residual));
        UpwindShare = snapshot.Value("upwind_share", UpwindShare);
        _earlierCycles += snapshot.Value("cycles", Cycles) - Cycles;
    }

    /// <summary>The mobilities and the histories, with which a resumed iteration goes on as if it had never stopped. Loading them refreshes.</summary>
    public void ExchangeAcceleration(Snapshot snapshot, bool isStubborn)
    {
        var cells = snapshot.On(Domain, Faces.Packets);
        cells.Field("mobilities", _mobilities.Whole);
        if (snapshot.IsLoading)
        {
            Refresh(isStubborn, keepsMobilities: true);
        }

        _anderson!.Exchange(cells);
        _history!.Exchange(cells.In("flow"), Layout.Slots);
        _eddyHistory?.Exchange(cells.In("eddies"), Layout.Slots);
        Partner?.Exchange(snapshot.In("heat"));
    }

    public void Dispose()
    {
        _pressureInlets?.Dispose();
        _projection?.Dispose();
        _histories.Dispose();
        _workspace.Dispose();
    }

    private void Correct(in Field pressure, double viscosity, in VectorField changes, in FlowState result)
    {
        _projection!.Step(_state.Velocities, changes, result.Velocities, _totals);
        var correct = new CorrectPressure(
            pressure, _projection.Correction, _projection.Inflow, Physics?.ViscosityOverVolume ?? _operators.InverseVolume, (float)viscosity, _gauge, result.Pressure);
        _backend.Reduce(_slots, correct, _totals.Slice(Kernel.TotalCount, Kernel.TotalCount));
    }
}
