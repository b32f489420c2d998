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
    private static readonly int Depth = (int)Tune.Get("hdepth", 4);

    /// <summary>Of the largest rise, for the last change of any cell; and of the heat that flows, for the balance.</summary>
    private static readonly double Tolerance = Tune.Get("htol", 3e-5);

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

    public HeatSolver(Backend backend, HeatProblem problem, FlowField? flow)
    {
        (_workspace, _backend, _problem, _flow) = (new Workspace(backend), backend, problem, flow);
        var (links, packets) = (problem.TakeLinks(), problem.Cells.Packets);
        _matrix = new SparseMatrix(_workspace, packets.Table, links);
        if (flow is not null)
        {
            backend.Write(_matrix.Stencil.Couplings, Conduction.InCoolant(problem.Cells, flow.Faces.Areas));
            _convection = new Convection(_workspace, problem, flow, _matrix.Stencil);
        }

        var (excess, source) = Boundaries();
        backend.Write(_matrix.Excess, excess);
        _source = _workspace.Copy(source);
        _multigrid = new Multigrid(_workspace, _matrix, packets.Table, links);
        _anderson = new Anderson(_workspace, Depth, _matrix.Rows, _matrix.Rows);
        _carried = new VectorField(_workspace, packets.Count);
        (_rise, _residual, _totals) = (_workspace.Zeros(_matrix.Rows), _workspace.Zeros(_matrix.Rows), _workspace.Zeros(Kernel.TotalCount));
    }

    /// <summary>The largest change of a cell in the last iteration, over the largest rise.</summary>
    public double Residual { get; private set; } = 1;

    public HeatField Solve(int mostIterations, Action<string, int, double> report)
    {
        var (iteration, field) = (0, default(HeatField));
        while (field is null || !field.Convergence.Converged)
        {
            Iterate();
            _backend.Profile?.CountIteration();
            report("heat", ++iteration, Residual);
            if (Tune.Get("trace", 0) > 0) Console.Error.WriteLine($"heat {iteration} {Residual:E2} {Imbalance:E2}");
            var isSettled = Residual <= Tolerance && Math.Abs(Imbalance) <= Tolerance * (field?.HeatFlow ?? double.PositiveInfinity);
            var isLast = iteration >= mostIterations || double.IsNaN(Residual);
            if (isSettled || isLast)
            {
                // The balance that counts is the one that the summary reports, from the fluxes through the boundaries.
                _convection?.Carry(_rise, _carried);
                field = new HeatField(_problem, _flow, _backend.Read(_rise), [.. Enumerable.Range(0, 3).Select(direction => _backend.Read(_carried[direction]))]);
                field.Convergence = new Convergence(isSettled && field.Imbalance <= 2 * Tolerance, iteration, Residual, _multigrid.Cycles);
                if (isLast)
                {
                    break;
                }
            }
        }

        if (Tune.Get("levels", 0) != 0) Console.Error.WriteLine($"heat {_matrix.Rows} its {iteration} res {Residual:E1}");
        return field;
    }

    public void Iterate()
    {
        _convection?.Carry(_rise, _carried);
        _backend.Reduce(_matrix.Rows, new HeatResidual(_matrix, _source, _carried, _rise, _residual), _totals);
        if (OneCycle) _multigrid.Cycle(_residual, _anderson.Change); else
        _multigrid.Solve(_residual, _anderson.Change);
        _backend.Run(0, _matrix.Rows, new AddScaled(_rise, 1, _anderson.Change, _anderson.Result));
        _anderson.Advance(_rise);
        Span<float> totals = stackalloc float[Kernel.TotalCount];
        _backend.Read(_totals, totals);
        Imbalance = totals[0];
        Residual = !double.IsFinite(_anderson.SquaredChange) ? double.NaN
            : _anderson.LargestChange == 0 ? 0 : _anderson.LargestChange / Math.Max(totals[^1], _anderson.LargestChange);
    }

    private static readonly bool OneCycle = Tune.Get("honecycle", 0) > 0;

    public void Dispose() => _workspace.Dispose();

    /// <summary>The sum of the last residual, in W.</summary>
    private double Imbalance { get; set; }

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

        foreach (var row in _problem.Adrift)
        {
            excess[row] = 1;
        }

        return (excess, source);
    }
}
