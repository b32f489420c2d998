using System.Runtime.CompilerServices;
using Cfd.Compute;
using Cfd.Flow;
using Cfd.Linear;

namespace Cfd.Heat;

/// <summary>Adds first-order upwind convection, Σ C_in (T - T_upwind), to a stencil. C = ρ c_p × volume flow.</summary>
internal readonly struct AddUpwind(FaceFields capacities, Stencil stencil) : IKernel
{
    [MethodImpl(Kernel.Inline)]
    public void Run<TLane>(int cell) where TLane : struct, ILane<TLane>
    {
        Along<TLane>(cell, 0, capacities.First);
        Along<TLane>(cell, 2, capacities.Second);
        Along<TLane>(cell, 4, capacities.Third);
    }

    [MethodImpl(Kernel.Inline)]
    private void Along<TLane>(int cell, int side, in Field capacity) where TLane : struct, ILane<TLane>
    {
        var above = TLane.Load(capacity, cell + stencil.Neighbours.Step<TLane>(cell, side + 1));
        stencil.SetCoupling(cell, side, stencil.Coupling<TLane>(cell, side) + TLane.Max(TLane.Load(capacity, cell), 0f));
        stencil.SetCoupling(cell, side + 1, stencil.Coupling<TLane>(cell, side + 1) + TLane.Max(0f - above, 0f));
    }
}

/// <summary>
/// Each coolant cell's temperature gradient, by least squares over its neighbours' centroids with weights 1 / r², and how
/// far its temperature lies above the coldest and below the hottest of them and of the solid that it touches.
/// </summary>
internal readonly struct FitGradient(
    Stencil stencil, FaceFields centroids, Indices solids, Field temperature, FaceFields gradient, Field aboveColdest, Field belowHottest) : IKernel
{
    /// <summary>Keeps the fit defined where a cell has no neighbour along an axis.</summary>
    private const float Regularisation = 1e-4f;

    [MethodImpl(Kernel.Inline)]
    public void Run<TLane>(int cell) where TLane : struct, ILane<TLane>
    {
        var centre = TLane.Load(temperature, cell);
        var toSolid = TLane.Gather(temperature, solids, cell) - centre;
        TLane most = TLane.Max(toSolid, 0f), least = TLane.Min(toSolid, 0f);
        TLane xx = Regularisation, yy = Regularisation, zz = Regularisation, xy = 0f, xz = 0f, yz = 0f, xt = 0f, yt = 0f, zt = 0f;
        for (var side = 0; side < PacketTable.Sides; side++)
        {
            var other = cell + stencil.Neighbours.Step<TLane>(cell, side);
            var isOpen = stencil.Coupling<TLane>(cell, side);
            var x = TLane.Load(centroids.First, other) - TLane.Load(centroids.First, cell);
            var y = TLane.Load(centroids.Second, other) - TLane.Load(centroids.Second, cell);
            var z = TLane.Load(centroids.Third, other) - TLane.Load(centroids.Third, cell);
            var rise = TLane.IfPositive(isOpen, TLane.Load(temperature, other) - centre, 0f);
            var weight = TLane.IfPositive(isOpen, 1f / TLane.MultiplyAdd(x, x, TLane.MultiplyAdd(y, y, TLane.MultiplyAdd(z, z, Kernel.Tiny))), 0f);
            TLane weightX = weight * x, weightY = weight * y, weightZ = weight * z;
            xx = TLane.MultiplyAdd(weightX, x, xx);
            yy = TLane.MultiplyAdd(weightY, y, yy);
            zz = TLane.MultiplyAdd(weightZ, z, zz);
            xy = TLane.MultiplyAdd(weightX, y, xy);
            xz = TLane.MultiplyAdd(weightX, z, xz);
            yz = TLane.MultiplyAdd(weightY, z, yz);
            xt = TLane.MultiplyAdd(weightX, rise, xt);
            yt = TLane.MultiplyAdd(weightY, rise, yt);
            zt = TLane.MultiplyAdd(weightZ, rise, zt);
            most = TLane.Max(most, rise);
            least = TLane.Min(least, rise);
        }

        // The normal equations, by elimination.
        TLane yOverX = xy / xx, zOverX = xz / xx;
        TLane yPivot = yy - yOverX * xy, yzLeft = yz - yOverX * xz, ytLeft = yt - yOverX * xt;
        var zOverY = yzLeft / yPivot;
        var alongZ = (zt - zOverX * xt - zOverY * ytLeft) / (zz - zOverX * xz - zOverY * yzLeft);
        var alongY = ytLeft / yPivot - zOverY * alongZ;
        TLane.Store(gradient.First, cell, xt / xx - yOverX * alongY - zOverX * alongZ);
        TLane.Store(gradient.Second, cell, alongY);
        TLane.Store(gradient.Third, cell, alongZ);
        TLane.Store(aboveColdest, cell, 0f - least);
        TLane.Store(belowHottest, cell, most);
    }
}

/// <summary>
/// What second order adds to the heat that each low face carries: C (T_face - T_upwind). The face's temperature lies
/// between its two cells', and equals the upwind one's where that is an extreme, so no new extreme arises.
/// </summary>
internal readonly struct CarryHeat(
    Neighbours neighbours, FaceFields capacities, FaceFields centroids, Field faceCentroids, Field temperature,
    FaceFields gradient, Field aboveColdest, Field belowHottest, FaceFields carried) : IKernel
{
    /// <summary>The three coordinates of each of the three faces, interleaved.</summary>
    public const int FaceTerms = 9;

    [MethodImpl(Kernel.Inline)]
    public void Run<TLane>(int cell) where TLane : struct, ILane<TLane>
    {
        Along<TLane>(cell, 0, capacities.First, carried.First);
        Along<TLane>(cell, 1, capacities.Second, carried.Second);
        Along<TLane>(cell, 2, capacities.Third, carried.Third);
    }

    [MethodImpl(Kernel.Inline)]
    private static TLane Upwind<TLane>(TLane flow, in Field field, int below, int cell) where TLane : struct, ILane<TLane> =>
        TLane.IfPositive(flow, TLane.Load(field, below), TLane.Load(field, cell));

    [MethodImpl(Kernel.Inline)]
    private void Along<TLane>(int cell, int direction, in Field capacity, in Field result) where TLane : struct, ILane<TLane>
    {
        var below = cell + neighbours.Step<TLane>(cell, 2 * direction);
        var face = neighbours.Interleaved(cell, FaceTerms) + 3 * direction * neighbours.Width;
        var flow = TLane.Load(capacity, cell);
        var step = Upwind(flow, gradient.First, below, cell) * (TLane.Load(faceCentroids, face) - Upwind(flow, centroids.First, below, cell))
            + Upwind(flow, gradient.Second, below, cell) * (TLane.Load(faceCentroids, face + neighbours.Width) - Upwind(flow, centroids.Second, below, cell))
            + Upwind(flow, gradient.Third, below, cell) * (TLane.Load(faceCentroids, face + 2 * neighbours.Width) - Upwind(flow, centroids.Third, below, cell));
        var rise = TLane.Load(temperature, cell) - TLane.Load(temperature, below);
        var ahead = TLane.IfPositive(flow, rise, 0f - rise);
        var room = TLane.IfPositive(ahead, Upwind(flow, aboveColdest, below, cell), Upwind(flow, belowHottest, below, cell));
        TLane.Store(result, cell, flow * Limiter.Bound(step, ahead, room));
    }
}

/// <summary>r = b - A T + the net second-order heat carried in. The first total is Σ r, and the maximum is of |T|.</summary>
internal readonly struct HeatResidual(SparseMatrix matrix, Field source, FaceFields carried, Field temperature, Field residual) : IReduction
{
    [MethodImpl(Kernel.Inline)]
    public void Run<TLane>(int cell, ref Totals<TLane> totals) where TLane : struct, ILane<TLane>
    {
        var gain = TLane.Load(source, cell) - matrix.Apply<TLane>(cell, temperature, temperature);
        if (cell < matrix.Stencil.Cells)
        {
            gain += Net<TLane>(cell, 1, carried.First) + Net<TLane>(cell, 3, carried.Second) + Net<TLane>(cell, 5, carried.Third);
        }

        TLane.Store(residual, cell, gain);
        totals.First += gain;
        totals.Maximum = TLane.Max(totals.Maximum, TLane.Abs(TLane.Load(temperature, cell)));
    }

    [MethodImpl(Kernel.Inline)]
    private TLane Net<TLane>(int cell, int highSide, in Field heat) where TLane : struct, ILane<TLane> =>
        TLane.Load(heat, cell) - TLane.Load(heat, cell + matrix.Stencil.Neighbours.Step<TLane>(cell, highSide));
}
