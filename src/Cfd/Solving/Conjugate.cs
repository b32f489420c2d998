using Cfd.Checkpoints;
using Cfd.Compute;
using Cfd.Flow;
using Cfd.Heat;

namespace Cfd.Solving;

/// <summary>
/// The flow and the heat of one run. Where the heat does not act on the flow, that is solved first and leaves the device. Where only the
/// properties follow the temperature, the heat catches up now and then; under gravity the two are iterated together. Either way
/// the heat is finished on the frozen flow, so that energy closes.
/// </summary>
internal sealed class Conjugate : IDisposable
{
    /// <summary>How well the flow and then the heat are solved alone, before they are joined.</summary>
    private const double RoughFlow = 1e-2, RoughHeat = 3e-3;

    private const int MostRoughIterations = 15;

    private readonly Backend _backend;
    private readonly int _mostIterations;
    private readonly Action<string, int, double> _report;
    private IDisposable? _held;

    /// <summary>With a <paramref name="live"/> flow, that is kept on the device and iterated on, whether the heat acts on it or not.</summary>
    public Conjugate(Backend backend, HeatProblem problem, FlowField? frozen, FlowIteration? live, HeatField? start, int mostIterations, Action<string, int, double> report)
    {
        (_backend, _mostIterations, _report, Flow) = (backend, mostIterations, report, live);
        backend.Profile?.Enter("heat set-up");
        Heat = new HeatSolver(backend, problem, frozen ?? live?.Solver.Read(default), start, willChange: live is not null || problem.Cells.Domain.Case.Time is not null);
        Coupling = live is null ? null : new Coupling(live.Solver, Heat);
    }

    public FlowIteration? Flow { get; }

    public HeatSolver Heat { get; }

    public Coupling? Coupling { get; }

    public Checkpointer? Checkpointer { get; init; }

    private bool ResumesFlow => Checkpointer?.Saved(Stages.FlowAcceleration) is not null;

    /// <summary>Takes the flow as far as it goes without the heat.</summary>
    public static Conjugate Start(Backend backend, HeatProblem problem, HeatField? start, int mostIterations, Action<string, int, double> report, Checkpointer? checkpointer = null)
    {
        var (domain, packets, steady) = (problem.Cells.Domain, problem.Cells.Packets, new SteadyFlow(backend, mostIterations, report, checkpointer));
        var saved = checkpointer?.Saved(Stages.Heat);
        if (!domain.Case.HeatActsOnFlow)
        {
            var frozen = domain.Case.Coolant is null ? null : saved?.In("flow").On(problem.Cells).Flow(null, problem) ?? steady.Solve(domain, packets, start?.Flow);
            return Held(frozen, null);
        }

        var flow = steady.StartCoupled(domain, packets, start?.Flow);
        try
        {
            if (saved is null)
            {
                flow.Run(Math.Min(flow.Solver.IsColdStart ? MostRoughIterations : 0, mostIterations), RoughFlow);
                flow.Solver.Conserve();
            }

            return Held(null, flow);
        }
        catch
        {
            flow.Dispose();
            throw;
        }

        Conjugate Held(FlowField? frozen, FlowIteration? live)
        {
            var system = new Conjugate(backend, problem, frozen, live, start, mostIterations, report) { Checkpointer = checkpointer };
            try
            {
                system._held = checkpointer?.Resume(Stages.Heat, system.Exchange);
                return system;
            }
            catch
            {
                // The run may start again, and needs the memory.
                system.Heat.Dispose();
                throw;
            }
        }
    }

    /// <summary>The steady state under the loads as they now stand.</summary>
    public HeatField SolveSteady()
    {
        var isFlowDone = Checkpointer?.Saved(Stages.HeatAcceleration) is not null;
        if (Flow is not null && !isFlowDone)
        {
            Coupling!.IsInTime = false;
            Flow.Solver.Physics!.Rate = 0;
            if (!ResumesFlow)
            {
                SolveRoughHeat();
            }

            SettleFlow(Coupling);
        }

        if (Heat.Equation.Storage is not null)
        {
            if (!isFlowDone && Heat.Equation.ViscousHeat == 0 && Heat.AddFriction() && Flow is not null)
            {
                SettleFlow(Coupling);
            }

            Heat.Damping = 0;
            Heat.Refresh();
        }

        _backend.Profile?.Enter("heat iterations");

        // On a flow that has not converged, the temperatures are at best a start for the steps in time.
        var isStart = Heat.Equation is { Flow.Convergence.Converged: false, Problem.Cells.Domain.Case.MaxIterations: null };
        return Heat.Solve(isStart ? 2 * MostRoughIterations : _mostIterations, _report, Checkpointer);
    }

    /// <summary>Converges the live flow, with the heat or at its present temperatures, and hands it to the energy equation.</summary>
    public void SettleFlow(Coupling? partner)
    {
        _backend.Profile?.Enter("flow set-up");
        Coupling!.Warm();
        var isBuoyant = Heat.Equation.Problem.Cells.Domain.Case.Gravity is not null;
        (Flow!.Solver.Partner, Flow.RenewProperties) = (isBuoyant ? partner : null, isBuoyant || partner is null ? null : partner.CatchUp);
        if (!ResumesFlow)
        {
            Flow.Restart();
        }

        Flow.Run(_mostIterations);
        var flow = Flow.Solver.ReadConserved(Flow.Convergence);
        _backend.Profile?.Enter("heat set-up");
        Heat.Equation.Freeze(flow);
    }

    public void Dispose()
    {
        _held?.Dispose();
        Heat.Dispose();
        Flow?.Dispose();
    }

    private void SolveRoughHeat()
    {
        Heat.Refresh();
        _backend.Profile?.Enter("heat iterations");
        for (var iteration = 0; iteration < MostRoughIterations && (iteration == 0 || Heat.Residual > RoughHeat); iteration++)
        {
            Checkpointer?.Offer();
            Heat.Iterate();
        }
    }

    /// <summary>A live flow holds its own place in the checkpoints. A frozen one is loaded before the energy equation is made.</summary>
    private void Exchange(Snapshot snapshot)
    {
        Heat.Exchange(snapshot);
        if (snapshot.IsLoading && Flow is not null)
        {
            Heat.Equation.Freeze(Flow.Solver.Read(Flow.Convergence));
            Coupling!.Warm();
        }
        else if (!snapshot.IsLoading && Flow is null && Heat.Equation is { Flow: { } frozen, Problem: var problem })
        {
            snapshot.In("flow").On(problem.Cells).Flow(frozen, problem);
        }
    }
}
