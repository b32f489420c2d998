using Cfd.Compute;
using Cfd.Linear;

namespace Cfd.Flow;

/// <summary>An inlet held at a pressure: its flow at unit mean velocity as a whole state, the weights of its mean pressure, and the goal.</summary>
internal sealed record HeldInlet(float[] UnitFlow, float[] Gauge, double Pressure);

/// <summary>
/// Finds the flows of the inlets that are held at a pressure, within the iteration. Each keeps its profile. A change of
/// its flow is one more unknown of the pressure correction, whose effect on all the others is solved for once.
/// </summary>
internal sealed class PressureInlets : IDisposable
{
    private readonly Workspace _workspace;
    private readonly IReadOnlyList<HeldInlet> _inlets;
    private readonly FlowState[] _responses;
    private readonly Field[] _gauges;
    private readonly Field _totals;
    private readonly double[,] _conductances;
    private readonly double[] _shortfalls;

    public PressureInlets(Backend backend, IReadOnlyList<HeldInlet> inlets, Projection projection, int slots)
    {
        (_workspace, _inlets) = (backend.CreateWorkspace(), inlets);
        _responses = [.. inlets.Select(inlet => new FlowState(_workspace.Copy(inlet.UnitFlow), slots))];
        _gauges = [.. inlets.Select(inlet => _workspace.Copy(inlet.Gauge))];
        _totals = _workspace.Zeros(Kernel.TotalCount);
        _shortfalls = new double[inlets.Count];
        foreach (var response in _responses)
        {
            projection.Project(response.Velocities, 6, response.Pressure);
        }

        _conductances = MathNet.Numerics.LinearAlgebra.Double.DenseMatrix
            .Create(inlets.Count, inlets.Count, (row, column) => Gauge(row, _responses[column])).Inverse().ToArray();
    }

    /// <summary>Adds to an iterate, and to its change, the flows that bring each inlet to its pressure.</summary>
    public void Hold(in FlowState result, in Field change)
    {
        for (var inlet = 0; inlet < _inlets.Count; inlet++)
        {
            _shortfalls[inlet] = _inlets[inlet].Pressure - Gauge(inlet, result);
        }

        for (var inlet = 0; inlet < _inlets.Count; inlet++)
        {
            var velocity = 0.0;
            for (var other = 0; other < _inlets.Count; other++)
            {
                velocity += _conductances[inlet, other] * _shortfalls[other];
            }

            _workspace.Backend.Run(0, result.Whole.Length, new AddScaled(result.Whole, (float)velocity, _responses[inlet].Whole, result.Whole));
            _workspace.Backend.Run(0, change.Length, new AddScaled(change, (float)velocity, _responses[inlet].Whole, change));
        }
    }

    public void Dispose() => _workspace.Dispose();

    private double Gauge(int inlet, in FlowState state)
    {
        Span<float> total = stackalloc float[1];
        _workspace.Backend.Reduce(_gauges[inlet].Length, new DotProducts(_gauges[inlet], state.Pressure), _totals);
        _workspace.Backend.Read(_totals, total);
        return total[0];
    }
}
