using System.Runtime.CompilerServices;
using Cfd.Compute;
using Cfd.Linear;

namespace Cfd.Flow;

/// <summary>The pressure correction's matrix: each face couples by its area times its mobility.</summary>
internal readonly struct AssemblePressure(FaceFields areas, FaceFields mobilities, Field inverseVolume, Stencil stencil) : IKernel
{
    [MethodImpl(Kernel.Inline)]
    public void Run<TLane>(int cell) where TLane : struct, ILane<TLane>
    {
        var isWet = TLane.IfPositive(TLane.Load(inverseVolume, cell), 1f, 0f);
        Couple(cell, 0, areas.First, mobilities.First, isWet);
        Couple(cell, 1, areas.Second, mobilities.Second, isWet);
        Couple(cell, 2, areas.Third, mobilities.Third, isWet);
    }

    [MethodImpl(Kernel.Inline)]
    private void Couple<TLane>(int cell, int direction, in Field area, in Field mobility, TLane isWet) where TLane : struct, ILane<TLane>
    {
        var above = cell + stencil.Neighbours.Step<TLane>(cell, 2 * direction + 1);
        stencil.SetCoupling(cell, 2 * direction, isWet * TLane.Load(area, cell) * TLane.Load(mobility, cell));
        stencil.SetCoupling(cell, 2 * direction + 1, isWet * TLane.Load(area, above) * TLane.Load(mobility, above));
    }
}

/// <summary>The net volume flow into each cell, of the velocities plus their changes.</summary>
internal readonly struct NetInflow(Neighbours neighbours, FaceFields areas, FaceFields velocities, FaceFields changes, Field inverseVolume, Field result) : IKernel
{
    [MethodImpl(Kernel.Inline)]
    public void Run<TLane>(int cell) where TLane : struct, ILane<TLane>
    {
        var inflow = Along<TLane>(cell, 0, areas.First, velocities.First, changes.First)
            + Along<TLane>(cell, 1, areas.Second, velocities.Second, changes.Second)
            + Along<TLane>(cell, 2, areas.Third, velocities.Third, changes.Third);
        TLane.Store(result, cell, TLane.IfPositive(TLane.Load(inverseVolume, cell), inflow, 0f));
    }

    [MethodImpl(Kernel.Inline)]
    private TLane Along<TLane>(int cell, int direction, in Field area, in Field velocity, in Field change) where TLane : struct, ILane<TLane>
    {
        var above = cell + neighbours.Step<TLane>(cell, 2 * direction + 1);
        return TLane.Load(area, cell) * (TLane.Load(velocity, cell) + TLane.Load(change, cell))
            - TLane.Load(area, above) * (TLane.Load(velocity, above) + TLane.Load(change, above));
    }
}

/// <summary>
/// Adds mobility × (p'_low - p'_high) to the changes of velocity, and writes the corrected velocities. The first total is Σ u².
/// </summary>
internal readonly struct CorrectVelocities(
    Neighbours neighbours, FaceFields mobilities, Field correction, FaceFields velocities, FaceFields changes, FaceFields results) : IReduction
{
    [MethodImpl(Kernel.Inline)]
    public void Run<TLane>(int cell, ref Totals<TLane> totals) where TLane : struct, ILane<TLane> =>
        totals.First += Along<TLane>(cell, 0, mobilities.First, velocities.First, changes.First, results.First)
            + Along<TLane>(cell, 1, mobilities.Second, velocities.Second, changes.Second, results.Second)
            + Along<TLane>(cell, 2, mobilities.Third, velocities.Third, changes.Third, results.Third);

    [MethodImpl(Kernel.Inline)]
    private TLane Along<TLane>(int cell, int direction, in Field mobility, in Field velocity, in Field change, in Field result)
        where TLane : struct, ILane<TLane>
    {
        var fall = TLane.Load(correction, cell + neighbours.Step<TLane>(cell, 2 * direction)) - TLane.Load(correction, cell);
        var whole = TLane.MultiplyAdd(TLane.Load(mobility, cell), fall, TLane.Load(change, cell));
        var corrected = TLane.Load(velocity, cell) + whole;
        TLane.Store(change, cell, whole);
        TLane.Store(result, cell, corrected);
        return corrected * corrected;
    }
}

/// <summary>
/// p + p' - μ ∇·u*. The last term is what viscosity asks of the shortest waves (Cahouet and Chabard 1988). The first
/// total is the pressure weighted by <paramref name="gauge"/>.
/// </summary>
internal readonly struct CorrectPressure(Field pressure, Field correction, Field inflow, Field inverseVolume, float viscosity, Field gauge, Field result) : IReduction
{
    [MethodImpl(Kernel.Inline)]
    public void Run<TLane>(int cell, ref Totals<TLane> totals) where TLane : struct, ILane<TLane>
    {
        var change = TLane.MultiplyAdd(viscosity * TLane.Load(inverseVolume, cell), TLane.Load(inflow, cell), TLane.Load(correction, cell));
        var corrected = TLane.Load(pressure, cell) + change;
        TLane.Store(result, cell, corrected);
        totals.First = TLane.MultiplyAdd(TLane.Load(gauge, cell), corrected, totals.First);
    }
}
