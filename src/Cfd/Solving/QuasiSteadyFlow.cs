using Cfd.Compute;
using Cfd.Flow;
using Cfd.Linear;

namespace Cfd.Solving;

/// <summary>
/// The flow of a transient that the heat changes only through the coolant's properties. It settles far sooner than the plate warms,
/// so it is the steady flow of the present temperatures, and stays frozen until they have moved.
/// </summary>
internal sealed class QuasiSteadyFlow(Workspace workspace, Conjugate system)
{
    /// <summary>In K, as a root mean square. It moves a liquid's viscosity by about 0.2 %.</summary>
    private const double MostDrift = 0.08;

    private const int FewestIterations = 3, MostIterations = 30;

    private readonly FlowSolver _flow = system.Flow!.Solver;
    private readonly Field _solvedFor = workspace.Zeros(system.Flow.Solver.Faces.Packets.Count), _drift = workspace.Zeros(system.Flow.Solver.Faces.Packets.Count);
    private readonly Field _totals = workspace.Zeros(Kernel.TotalCount);
    private bool _hasBegun;

    public bool IsSolved => _flow.Residual <= 10 * FlowIteration.Tolerance;

    /// <summary>Brings the flow up to the heat's present temperatures, if they have moved.</summary>
    /// <returns>Whether they had.</returns>
    public bool Renew()
    {
        var (backend, equation) = (workspace.Backend, system.Heat.Equation);
        backend.Run(0, _drift.Length, new AddScaled(equation.Rise, -1, _solvedFor, _drift));
        backend.Reduce(_drift.Length, new DotProducts(_drift, _drift), _totals);
        if (_hasBegun && backend.Read(_totals)[0] <= MostDrift * MostDrift * _flow.Faces.Packets.WetCells)
        {
            return false;
        }

        backend.Run(0, _drift.Length, new AddScaled(equation.Rise, 0, equation.Rise, _solvedFor));
        system.Coupling!.Warm();
        if (!_hasBegun)
        {
            (_flow.Partner, _hasBegun) = (null, true);
            _flow.Refresh();
        }

        _flow.Forget();
        for (var iteration = 0; iteration < FewestIterations || (iteration < MostIterations && _flow.Residual > FlowIteration.Tolerance); iteration++)
        {
            system.Checkpointer?.Offer();
            _flow.Iterate();
        }

        _flow.Conserve();
        equation.RenewProfile(_flow);
        equation.Follow(_flow, _flow.Velocities, conservesMass: true);
        return true;
    }
}
