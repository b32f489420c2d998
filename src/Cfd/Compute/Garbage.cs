namespace Cfd.Compute;

/// <summary>Set-up leaves large arrays behind, and an iteration allocates nothing, so no collection would come to free them.</summary>
internal static class Garbage
{
    private const long WorthCollecting = 8 << 20;

    /// <summary>Under this nobody minds the memory, and the pause would show.</summary>
    private const long SmallProcess = 160 << 20;

    private static long _allocatedBefore;

    /// <summary>Returns their memory to the system, unless there is too little to repay the pause.</summary>
    public static void Release()
    {
        var allocated = GC.GetTotalAllocatedBytes();
        if (allocated - Volatile.Read(ref _allocatedBefore) > WorthCollecting && Environment.WorkingSet > SmallProcess)
        {
            Volatile.Write(ref _allocatedBefore, allocated);
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
