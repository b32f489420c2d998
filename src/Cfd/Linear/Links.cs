using Cfd.Compute;

namespace Cfd.Linear;

/// <summary>Couplings by index on the host, in compressed rows: those of row i run from Starts[i] up to Starts[i + 1].</summary>
internal sealed record Links(int[] Starts, int[] Columns, float[] Values)
{
    public static Links None { get; } = new([0], [], []);

    public int Rows => Starts.Length - 1;

    /// <summary>The same links interleaved by packets of rows. Padding couples a row to itself by zero.</summary>
    public (int[] Starts, int[] Columns, float[] Values) Slice(int rows, int width, int threads = 1)
    {
        var starts = new int[rows / width + 1];
        for (var packet = 0; packet < rows / width; packet++)
        {
            var longest = 0;
            for (var row = packet * width; row < Math.Min(Rows, (packet + 1) * width); row++)
            {
                longest = Math.Max(longest, Starts[row + 1] - Starts[row]);
            }

            starts[packet + 1] = starts[packet] + longest * width;
        }

        var (columns, values) = (GC.AllocateUninitializedArray<int>(starts[^1]), GC.AllocateUninitializedArray<float>(starts[^1]));
        Chunks.Run(threads, rows / width, 2048, (firstPacket, endPacket) =>
        {
            for (int packet = firstPacket, row = firstPacket * width; packet < endPacket; packet++)
            {
                for (var lane = 0; lane < width; lane++, row++)
                {
                    var (link, end) = row < Rows ? (Starts[row], Starts[row + 1]) : (0, 0);
                    for (var slot = starts[packet] + lane; slot < starts[packet + 1]; slot += width, link++)
                    {
                        (columns[slot], values[slot]) = link < end ? (Columns[link], Values[link]) : (row, 0f);
                    }
                }
            }
        });
        return (starts, columns, values);
    }

    /// <summary>These links with other values, which are laid out as <see cref="Slice"/> lays them.</summary>
    public Links WithSliced(float[] sliced, int width)
    {
        var values = new float[Starts[^1]];
        for (int first = 0, start = 0, longest = 0; first < Rows; (first, start, longest) = (first + width, start + longest * width, 0))
        {
            for (var row = first; row < Math.Min(Rows, first + width); row++)
            {
                longest = Math.Max(longest, Starts[row + 1] - Starts[row]);
                for (var link = Starts[row]; link < Starts[row + 1]; link++)
                {
                    values[link] = sliced[start + (link - Starts[row]) * width + row - first];
                }
            }
        }

        return this with { Values = values };
    }
}
