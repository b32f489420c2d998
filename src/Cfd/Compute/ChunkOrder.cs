using System.Runtime.CompilerServices;

namespace Cfd.Compute;

/// <summary>Takes groups of red chunks and of the black beside them by turns, so that a neighbour comes from the memory only once.</summary>
internal readonly struct ChunkOrder(int redChunks, int chunks)
{
    /// <summary>Long enough for the processor to fetch ahead.</summary>
    private const int Group = 8;

    /// <summary>Of each colour.</summary>
    private readonly int _paired = Math.Min(redChunks, chunks - redChunks) & -Group;

    /// <summary>The chunk that has a turn.</summary>
    public int this[int turn]
    {
        [MethodImpl(Kernel.Inline)]
        get => turn < 2 * _paired ? (turn >> 1 & -Group) + (turn & (Group - 1)) + ((turn & Group) == 0 ? 0 : redChunks)
            : turn - _paired < redChunks ? turn - _paired : turn;
    }
}
