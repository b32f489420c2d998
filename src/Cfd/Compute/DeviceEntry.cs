using ILGPU;

namespace Cfd.Compute;

/// <summary>The functions that a GPU launches, which wrap the kernels.</summary>
internal static class DeviceEntry
{
    /// <summary>The threads of the one group that finishes a reduction.</summary>
    public const int GroupSize = 128;

    /// <summary>The most threads that start a reduction.</summary>
    public const int MostPartials = 32768;

    public static void Run<TKernel>(Index1D thread, int start, TKernel kernel) where TKernel : struct, IKernel =>
        kernel.Run<DeviceLane>(start + thread);

    /// <summary>First stage: each thread sums every <paramref name="threads"/>th cell.</summary>
    public static void Accumulate<TKernel>(Index1D thread, int threads, int cells, TKernel kernel, ArrayView<float> partials)
        where TKernel : struct, IReduction
    {
        var totals = default(Totals<DeviceLane>);
        for (int cell = thread; cell < cells; cell += threads)
        {
            kernel.Run(cell, ref totals);
        }

        partials[thread] = totals.First.Value;
        partials[thread + MostPartials] = totals.Second.Value;
        partials[thread + 2 * MostPartials] = totals.Third.Value;
        partials[thread + 3 * MostPartials] = totals.Fourth.Value;
        partials[thread + 4 * MostPartials] = totals.Maximum.Value;
    }

    /// <summary>Second stage: one group for each total.</summary>
    public static void Finish(int threads, ArrayView<float> partials, ArrayView<float> result)
    {
        var (total, member) = (ILGPU.Grid.IdxX, Group.IdxX);
        var shared = SharedMemory.Allocate<float>(GroupSize);
        var value = 0f;
        for (var thread = member; thread < threads; thread += GroupSize)
        {
            value = Merge(total, value, partials[total * MostPartials + thread]);
        }

        shared[member] = value;
        Group.Barrier();
        if (member == 0)
        {
            for (var other = 1; other < GroupSize; other++)
            {
                value = Merge(total, value, shared[other]);
            }

            result[total + Field.Guard] = value;
        }
    }

    private static float Merge(int total, float left, float right) =>
        ILGPU.Util.Utilities.Select(total < Kernel.TotalCount - 1, left + right, IntrinsicMath.Max(left, right));
}
