using Cfd.Compute;
using Cfd.Flow;
using Cfd.Linear;

namespace Cfd.Heat;

/// <summary>
/// The steady energy equation, for the coolant and the solids in one unrelaxed matrix. An iteration takes the residual
/// of the second-order equation, solves the first-order one for it by two Krylov steps, and is Anderson-accelerated.
/// </summary>
internal sealed class HeatSolver : IDisposable
{
    private const int Depth = 4;

    /// <summary>The root mean square of the last change, and the largest, over the largest rise.</summary>
    private const double Tolerance = 4e-5, LocalTolerance = 2e-3;

    /// <summary>The imbalance over the heat that flows, and the undershoot over the largest rise.</summary>
    private const double BalanceTolerance = 8e-5;

    /// <summary>A solve that has taken this long and come this close is held up by the limiter.</summary>
    private const double RatchetIteration = 40, RatchetResidual = 5e-4;

    private readonly Workspace _workspace;
    private readonly Backend _backend;
    private readonly HeatProblem _problem;
    private readonly FlowField? _flow;
    private readonly SparseMatrix _matrix;
    private readonly Convection? _convection;
    private readonly Multigrid _multigrid;
    private readonly Anderson _anderson;
    private readonly VectorField _carried;
    private readonly Field _source;
    private readonly Field _rise;
    private readonly Field _residual;
    private readonly Field _totals;
    private readonly bool _hasSinks;
    private double _imbalance;
    private double _largestRise;
    private bool _isBounded;

    public HeatSolver(Backend backend, HeatProblem problem, FlowField? flow, HeatField? start = null)
    {
        (_workspace, _backend, _problem, _flow) = (backend.CreateWorkspace(), backend, problem, flow);
        var (links, packets) = (Conduction.Links(problem.Cells, problem.Walls), problem.Cells.Packets);
        _matrix = new SparseMatrix(_workspace, packets.Table, links);
        var capacities = flow is null ? default : Convection.Capacities(_workspace, flow);
        if (flow is not null)
        {
            backend.Write(_matrix.Stencil.Couplings, Conduction.InCoolant(problem.Cells, flow.Faces.Areas));
            backend.Run(0, packets.Count, new AddUpwind(capacities, _matrix.Stencil));
        }

        var (excess, source) = Boundaries();
        backend.Write(_matrix.Excess, excess);
        _source = _workspace.Copy(source);
        Smoother.Prepare(backend, _matrix);
        Garbage.Recycle();
        _multigrid = new Multigrid(_workspace, _matrix, packets.Table, links);
        Garbage.Recycle();
        _convection = flow is null ? null : new Convection(_workspace, problem, _matrix.Stencil, capacities);
        Garbage.Release();
        _anderson = new Anderson(_workspace, Depth, _matrix.Rows, _matrix.Rows);
        _carried = new VectorField(_workspace, packets.Count);
        (_rise, _residual, _totals) = (_workspace.Zeros(_matrix.Rows), _workspace.Zeros(_matrix.Rows), _workspace.Zeros(Kernel.TotalCount));
        if (start?.RiseFor(problem) is { } rise)
        {
            backend.Write(_rise, rise);
        }

        _hasSinks = problem.Loads.Heaters.Any(heater => heater.Power < 0);
        FindResidual();
    }

    /// <summary>The root mean square of the last iteration's change, over the largest rise.</summary>
    public double Residual { get; private set; } = 1;

    public HeatField Solve(int mostIterations, Action<string, int, double> report)
    {
        // With no heater, the heat that flows is known only once there is a solution.
        var power = _problem.Loads.Heaters.Sum(heater => Math.Abs(heater.Power));
        var heatFlow = power > 0 ? power : double.PositiveInfinity;
        for (var iteration = 1; ; iteration++)
        {
            _convection?.IsRatcheted |= iteration > RatchetIteration && Residual < RatchetResidual;
            Iterate();
            _backend.Profile?.CountIteration();
            report("heat", iteration, Residual);
            var isSettled = Residual <= Tolerance && _anderson.LargestChange <= LocalTolerance * _largestRise && _isBounded;
            var isLast = iteration >= mostIterations || double.IsNaN(Residual);
            if ((isSettled && Math.Abs(_imbalance) <= BalanceTolerance * heatFlow) || isLast)
            {
                var field = new HeatField(_problem, _flow, _backend.Read(_rise), [.. Enumerable.Range(0, 3).Select(direction => _backend.Read(_carried[direction]))]);
                field.Convergence = new Convergence(isSettled && field.Imbalance <= BalanceTolerance, iteration, Residual, _multigrid.Cycles);
                heatFlow = field.HeatFlow;
                if (field.Convergence.Converged || isLast)
                {
                    return field;
                }
            }
        }
    }

    /// <summary>Improves the temperatures, and then measures the new ones.</summary>
    public void Iterate()
    {
        _multigrid.Solve(_residual, _anderson.Change);
        _backend.Run(0, _matrix.Rows, new AddScaled(_rise, 1, _anderson.Change, _anderson.Result));
        _anderson.Advance(_rise);
        FindResidual();
        Residual = !double.IsFinite(_anderson.SquaredChange) ? double.NaN
            : _anderson.SquaredChange == 0 ? 0 : Math.Sqrt(_anderson.SquaredChange / _matrix.Rows) / _largestRise;
    }

    public void Dispose() => _workspace.Dispose();

    private void FindResidual()
    {
        _convection?.Carry(_rise, _carried);
        _backend.Reduce(_matrix.Rows, new HeatResidual(_matrix, _source, _carried, _rise, (float)(-BalanceTolerance * _largestRise), _residual), _totals);
        Span<float> totals = stackalloc float[Kernel.TotalCount];
        _backend.Read(_totals, totals);
        (_imbalance, _isBounded, _largestRise) = (totals[0], totals[1] == 0 || _hasSinks, totals[^1]);
    }

    /// <summary>The conductances to held temperatures, and the heat that enters each cell at zero rise.</summary>
    private (float[] Excess, float[] Source) Boundaries()
    {
        var (excess, source) = (new float[_matrix.Rows], new float[_matrix.Rows]);
        foreach (var face in _problem.Loads.Faces)
        {
            excess[face.Row] += (float)(face.Area * face.Transmittance);
            source[face.Row] += (float)(face.Area * face.Inflow(_problem.Base));
        }

        foreach (var heater in _problem.Loads.Heaters)
        {
            var volume = heater.Rows.Sum(row => _problem.Cells.PartOf(row).Volume);
            foreach (var row in heater.Rows)
            {
                source[row] += (float)(heater.Power * _problem.Cells.PartOf(row).Volume / volume);
            }
        }

        foreach (var face in OpenBoundary.Of(_problem.Cells, _flow))
        {
            excess[face.Row] += (float)face.Tie;
            source[face.Row] += (float)(face.Tie * ((face.Opening.Inlet?.Temperature ?? 0) - _problem.Base));
        }

        // What error of mass the flow has left would otherwise make or lose heat.
        for (var slot = 0; _flow is not null && slot < _flow.Packets.Count; slot++)
        {
            excess[slot] += (float)(_flow.Domain.Coolant.Density * _flow.Domain.Coolant.SpecificHeat * _flow.NetOutflow(slot));
        }

        foreach (var row in _problem.Adrift)
        {
            excess[row] = 1;
        }

        return (excess, source);
    }
}
