using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cfd.Compute;

/// <summary>Stores each distinct block of an array once. On a tensor grid most packets repeat another's coefficients.</summary>
internal static class BlockTable
{
    /// <summary>Moves the distinct blocks to the front of <paramref name="values"/>, and returns where each block now begins.</summary>
    [MethodImpl(Kernel.Optimised)]
    public static int[] Compact(float[] values, int blockLength, out int length)
    {
        var starts = new int[values.Length / blockLength];
        var byHash = new Dictionary<int, int>();
        length = 0;
        for (var index = 0; index < starts.Length; index++)
        {
            var block = values.AsSpan(index * blockLength, blockLength);
            var hash = 0UL;
            foreach (var word in MemoryMarshal.Cast<float, ulong>(block))
            {
                hash = (hash ^ word ^ (hash >> 29)) * 0x9E3779B97F4A7C15;
            }

            // Two different blocks with one hash are simply both kept.
            if (byHash.TryGetValue((int)(hash >> 32), out starts[index]) && block.SequenceEqual(values.AsSpan(starts[index], blockLength)))
            {
                continue;
            }

            block.CopyTo(values.AsSpan(length));
            byHash[(int)(hash >> 32)] = starts[index] = length;
            length += blockLength;
        }

        return starts;
    }
}
