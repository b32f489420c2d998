using System.Runtime.InteropServices;

namespace Cfd.Compute;

/// <summary>Zeroed words with their guards, outside the collected heap so that freeing them is immediate.</summary>
internal sealed unsafe class HostMemory : IDisposable
{
    private const int CacheLine = 64;
    private const int Page = 4096;
    private static int _count;
    private void* _block;

    public HostMemory(int words)
    {
        // Large blocks all start a page, and a kernel's dozen streams would fight over the same cache sets. Stagger them.
        var stagger = (Interlocked.Increment(ref _count) * 5 * CacheLine) & (Page - 1);
        _block = NativeMemory.AllocZeroed((nuint)(4L * (words + 2L * Field.Guard) + CacheLine + stagger));
        Address = (((long)_block + CacheLine - 1) & -CacheLine) + stagger + 4 * Field.Guard;
    }

    public long Address { get; }

    public void Dispose()
    {
        NativeMemory.Free(_block);
        _block = null;
    }
}
