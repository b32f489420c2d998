using System.Runtime.CompilerServices;
using Cfd.Compute;

namespace Cfd.Linear;

/// <summary>
/// Anderson acceleration of x ← G(x) (Walker and Ni 2011): the next x is the combination of the last few G(x), with
/// weights that sum to one, whose combined change G(x) - x is least. On a linear problem it is GMRES.
/// </summary>
internal sealed class Anderson
{
    private const int Batch = 4;

    /// <summary>Of the diagonal: about the rounding error of a dot product.</summary>
    private const double Regularisation = 1e-6;

    /// <summary>Every other iterate is taken as it is. Mixing them all holds back errors that the flow is carrying out.</summary>
    private const int Period = 2;

    private readonly Backend _backend;
    private readonly Field[] _results;
    private readonly Field[] _changes;
    private readonly Field _totals;
    private readonly Field[] _batchTotals;
    private readonly float[] _hostTotals;
    private readonly double[,] _products;
    private readonly double[,] _system;
    private readonly double[] _weights;
    private int _stored;
    private int _count;
    private int _newest;

    /// <summary>The change is measured on the first <paramref name="measured"/> of the <paramref name="length"/> values.</summary>
    public Anderson(Workspace workspace, int depth, int length, int measured)
    {
        _backend = workspace.Backend;
        _results = new Field[depth];
        _changes = new Field[depth];
        for (var slot = 0; slot < depth; slot++)
        {
            (_results[slot], _changes[slot]) = (workspace.Zeros(length), workspace.Zeros(measured));
        }

        _batchTotals = new Field[(depth + Batch - 1) / Batch];
        _hostTotals = new float[_batchTotals.Length * Kernel.TotalCount];
        _totals = workspace.Zeros(_hostTotals.Length);
        for (var batch = 0; batch < _batchTotals.Length; batch++)
        {
            _batchTotals[batch] = _totals.Slice(batch * Kernel.TotalCount, Kernel.TotalCount);
        }

        (_products, _system, _weights) = (new double[depth, depth], new double[depth, depth], new double[depth]);
    }

    /// <summary>Where the iteration writes G(x).</summary>
    public Field Result => _results[_newest];

    /// <summary>Where the iteration writes G(x) - x.</summary>
    public Field Change => _changes[_newest];

    /// <summary>The sum of the squares of the last change.</summary>
    public double SquaredChange { get; private set; }

    public double LargestChange { get; private set; }

    /// <summary>Takes in <see cref="Result"/> and <see cref="Change"/>, and writes the next iterate.</summary>
    public void Advance(in Field x)
    {
        _stored = Math.Min(_stored + 1, _results.Length);
        for (var first = 0; first < _stored; first += Batch)
        {
            var products = new DotProducts(Change, _changes[Slot(first)], _changes[Slot(first + 1)], _changes[Slot(first + 2)], _changes[Slot(first + 3)]);
            _backend.Reduce(Change.Length, products, _batchTotals[first / Batch]);
        }

        _backend.Read(_totals, _hostTotals);
        for (var slot = 0; slot < _stored; slot++)
        {
            _products[slot, _newest] = _products[_newest, slot] = _hostTotals[slot / Batch * Kernel.TotalCount + slot % Batch];
        }

        (SquaredChange, LargestChange) = (_products[_newest, _newest], _hostTotals[Kernel.TotalCount - 1]);
        if (++_count % Period == 0)
        {
            Mix(x);
        }
        else
        {
            _backend.Run(0, x.Length, new AddScaled(Result, 0, Result, x));
        }

        _newest = (_newest + 1) % _results.Length;
    }

    private void Mix(in Field x)
    {
        FindWeights();
        for (var first = 0; first < _stored; first += Batch)
        {
            _backend.Run(0, x.Length, new MixIterates(
                first == 0 ? Result : x, Result, x,
                _results[Slot(first)], _results[Slot(first + 1)], _results[Slot(first + 2)], _results[Slot(first + 3)],
                Weight(first), Weight(first + 1), Weight(first + 2), Weight(first + 3)));
        }
    }

    private int Slot(int slot) => slot < _stored ? slot : _newest;

    private float Weight(int slot) => slot < _stored ? (float)_weights[slot] : 0;

    /// <summary>Solves (FᵀF) w = 1 by elimination, which allocates nothing, and scales w to sum to one.</summary>
    private void FindWeights()
    {
        for (var row = 0; row < _stored; row++)
        {
            _weights[row] = 1;
            for (var column = 0; column < _stored; column++)
            {
                _system[row, column] = _products[row, column] * (row == column ? 1 + Regularisation : 1);
            }
        }

        for (var pivot = 0; pivot < _stored; pivot++)
        {
            for (var row = 0; row < _stored; row++)
            {
                var factor = row == pivot ? 0 : _system[row, pivot] / _system[pivot, pivot];
                _weights[row] -= factor * _weights[pivot];
                for (var column = pivot; column < _stored; column++)
                {
                    _system[row, column] -= factor * _system[pivot, column];
                }
            }
        }

        var sum = 0.0;
        for (var row = 0; row < _stored; row++)
        {
            sum += _weights[row] /= _system[row, row];
        }

        for (var row = 0; row < _stored; row++)
        {
            _weights[row] = double.IsFinite(sum) && sum > 0 ? _weights[row] / sum : 0;
        }
    }
}

/// <summary>result = start + Σ w (g - newest), which leaves alone a value that all the iterates share.</summary>
internal readonly struct MixIterates(
    Field start, Field newest, Field result, Field first, Field second, Field third, Field fourth,
    float firstWeight, float secondWeight, float thirdWeight, float fourthWeight) : IKernel
{
    [MethodImpl(Kernel.Inline)]
    public void Run<TLane>(int cell) where TLane : struct, ILane<TLane>
    {
        var level = TLane.Load(newest, cell);
        var sum = firstWeight * (TLane.Load(first, cell) - level);
        sum = TLane.MultiplyAdd(secondWeight, TLane.Load(second, cell) - level, sum);
        sum = TLane.MultiplyAdd(thirdWeight, TLane.Load(third, cell) - level, sum);
        sum = TLane.MultiplyAdd(fourthWeight, TLane.Load(fourth, cell) - level, sum);
        TLane.Store(result, cell, TLane.Load(start, cell) + sum);
    }
}
