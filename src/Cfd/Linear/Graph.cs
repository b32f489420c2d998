using System.Runtime.CompilerServices;
using Cfd.Compute;

namespace Cfd.Linear;

/// <summary>A matrix on the host, for coarsening. The strength of a link is the mean of c_ij and c_ji.</summary>
internal sealed record Graph(Links Links, float[] Strengths, float[] Excess)
{
    public int Rows => Excess.Length;

    /// <summary>Reads a matrix back. Its <paramref name="links"/> are symmetric; a coupling to a row with no unknown becomes excess.</summary>
    [MethodImpl(Kernel.Optimised)]
    public static Graph Of(Backend backend, in SparseMatrix matrix, PacketTable packets, Links links)
    {
        var couplings = backend.Read(matrix.Stencil.Couplings);
        var excess = backend.Read(matrix.Excess);
        var smoothing = backend.Read(matrix.Smoothing);
        var starts = new int[excess.Length + 1];
        var most = couplings.Length + links.Starts[^1];
        var columns = GC.AllocateUninitializedArray<int>(most);
        var values = GC.AllocateUninitializedArray<float>(most);

        // The strengths of a symmetric matrix are its values, so they get an array only when one differs.
        var strengths = values;
        var (count, packed) = (0, packets.Cells);
        for (var row = 0; row < excess.Length; starts[++row] = count)
        {
            if (smoothing[row] == 0)
            {
                excess[row] = 0;
                continue;
            }

            for (var side = 0; side < PacketTable.Sides && row < packed; side++)
            {
                var value = couplings[packets.Interleaved(row, side, PacketTable.Sides)];
                if (value <= 0)
                {
                    continue;
                }

                var column = packets.Neighbour(row, side);
                if (column < 0 || smoothing[column] == 0)
                {
                    excess[row] += value;
                    continue;
                }

                var reverse = couplings[packets.Interleaved(column, side ^ 1, PacketTable.Sides)];
                strengths = reverse != value && strengths == values ? [.. values] : strengths;
                (columns[count], values[count]) = (column, value);
                strengths[count++] = (value + reverse) / 2;
            }

            for (var link = row < links.Rows ? links.Starts[row] : 0; row < links.Rows && link < links.Starts[row + 1]; link++, count++)
            {
                (columns[count], values[count], strengths[count]) = (links.Columns[link], links.Values[link], links.Values[link]);
            }
        }

        return new Graph(new Links(starts, columns, values), strengths, excess);
    }

    /// <summary>The Galerkin product Pᵀ A P for a prolongation that is constant on each aggregate.</summary>
    [MethodImpl(Kernel.Optimised)]
    public Graph Coarsen(Aggregates aggregates)
    {
        var (fineStarts, fineColumns, fineValues) = Links;
        var (owners, first, next) = (aggregates.Owners, aggregates.First, aggregates.Next);
        var starts = new int[aggregates.Count + 1];
        var excess = new float[aggregates.Count];
        var place = new int[aggregates.Count];
        var columns = new int[fineStarts[^1] / 3 + 64];
        var values = new float[columns.Length];
        var strengths = new float[columns.Length];
        var count = 0;
        for (var row = 0; row < aggregates.Count; starts[++row] = count)
        {
            for (var member = first[row]; member >= 0; member = next[member])
            {
                excess[row] += Excess[member];
                for (var link = fineStarts[member]; link < fineStarts[member + 1]; link++)
                {
                    var column = owners[fineColumns[link]];
                    if (column < 0)
                    {
                        excess[row] += fineValues[link];
                    }
                    else if (column != row)
                    {
                        if (place[column] <= starts[row])
                        {
                            if (count == columns.Length)
                            {
                                Array.Resize(ref columns, 2 * count);
                                Array.Resize(ref values, 2 * count);
                                Array.Resize(ref strengths, 2 * count);
                            }

                            columns[count] = column;
                            place[column] = ++count;
                        }

                        values[place[column] - 1] += fineValues[link];
                        strengths[place[column] - 1] += Strengths[link];
                    }
                }
            }
        }

        return new Graph(new Links(starts, columns, values), strengths, excess);
    }
}
