using System.Numerics;
using Cfd.Compute;

namespace Cfd.Linear;

/// <summary>A level of the multigrid hierarchy.</summary>
internal interface ILevel
{
    /// <summary>Sets x close to A⁻¹ b.</summary>
    void Solve(in Field source, in Field x);
}

/// <summary>The coarsest level, solved by its inverse in one launch.</summary>
internal sealed class DenseLevel : ILevel
{
    public const int MostRows = 256;

    private readonly Backend _backend;
    private readonly Field _inverse;
    private readonly int _rows;
    private readonly int _height;

    public DenseLevel(Workspace workspace, Graph graph)
    {
        _backend = workspace.Backend;
        _rows = graph.Rows;
        _height = _backend.WholePackets(_rows);

        // The rows of the transpose's inverse are the columns that the kernel wants.
        var transpose = new double[_height * _height];
        var (starts, columns, values) = graph.Links;
        for (var row = 0; row < _rows; row++)
        {
            transpose[row * _height + row] += graph.Excess[row];
            for (var link = starts[row]; link < starts[row + 1]; link++)
            {
                transpose[row * _height + row] += values[link];
                transpose[columns[link] * _height + row] -= values[link];
            }
        }

        Invert(transpose);
        _inverse = workspace.Copy(Array.ConvertAll(transpose, value => (float)value));
    }

    public void Solve(in Field source, in Field x) => _backend.Run(0, _height, Solver(source, x));

    public MultiplyDense Solver(in Field source, in Field x) => new(_inverse, _rows, _height, source, x);

    /// <summary>Gauss-Jordan in place. An M-matrix needs no pivoting, and a general library would cost more to load than this takes.</summary>
    private void Invert(double[] matrix)
    {
        for (var pivot = 0; pivot < _rows; pivot++)
        {
            var pivotRow = matrix.AsSpan(pivot * _height, _height);
            var scale = pivotRow[pivot] > 0 ? 1 / pivotRow[pivot] : 0;
            pivotRow[pivot] = 1;
            foreach (ref var value in pivotRow)
            {
                value *= scale;
            }

            for (var other = 0; other < _rows; other++)
            {
                var row = matrix.AsSpan(other * _height, _height);
                var factor = row[pivot];
                if (other != pivot && factor != 0)
                {
                    row[pivot] = 0;
                    for (var column = 0; column < _height; column += Vector<double>.Count)
                    {
                        (new Vector<double>(row[column..]) - factor * new Vector<double>(pivotRow[column..])).CopyTo(row[column..]);
                    }
                }
            }
        }
    }
}
