using System.Runtime.CompilerServices;
using Cfd.Compute;

namespace Cfd.Linear;

/// <summary>Bounds the step from an upwind value to a face's, so that convection makes no new extreme.</summary>
internal static class Limiter
{
    /// <summary>
    /// The step, kept between zero and the difference <paramref name="ahead"/> to the downwind value, and within
    /// <paramref name="room"/>. Up to 0.6 of the bound it is unchanged, so a smooth field keeps second order; from there
    /// a parabola leads to the bound, since a corner would stall the iteration.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public static TLane Bound<TLane>(TLane step, TLane ahead, TLane room) where TLane : struct, ILane<TLane>
    {
        var sign = TLane.IfPositive(ahead, 1f, -1f);
        var bound = TLane.Max(TLane.Min(sign * ahead, room), 0f);
        var size = TLane.Min(TLane.Max(sign * step, 0f), 1.4f * bound);
        var past = TLane.Max(size - 0.6f * bound, 0f);
        return sign * (size - past * past / TLane.MultiplyAdd(1.6f, bound, Kernel.Tiny));
    }
}
