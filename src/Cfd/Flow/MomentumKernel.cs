using System.Runtime.CompilerServices;
using Cfd.Compute;
using Cfd.Linear;

namespace Cfd.Flow;

/// <summary>A field for each direction's faces. A slot holds the value on its cell's low face.</summary>
internal readonly struct FaceFields(Field first, Field second, Field third)
{
    public readonly Field First = first;
    public readonly Field Second = second;
    public readonly Field Third = third;

    public FaceFields(Func<int, Field> make)
        : this(make(0), make(1), make(2))
    {
    }

    public Field this[int direction] => direction == 0 ? First : direction == 1 ? Second : Third;
}

/// <summary>The fixed terms of one component's momentum equation, over control volumes of half of each cell beside the face.</summary>
/// <param name="viscous">μ V times the weights of <see cref="ViscousStencil"/>, interleaved.</param>
/// <param name="pressureArea">V over the distance between the two pressures; zero where the velocity is not an unknown.</param>
/// <param name="component">The velocity's direction.</param>
internal readonly struct MomentumTerms(Field viscous, Field pressureArea, int component)
{
    public readonly Field Viscous = viscous;
    public readonly Field PressureArea = pressureArea;
    public readonly int Component = component;
}

/// <summary>
/// One component's momentum residual, r = A_p (p_low - p_high) + μ V ∇²u - Σ F (u_side - u) with bounded second-order
/// u_side, and the relaxed first-order upwind matrix that the correction solves for it.
/// </summary>
internal readonly struct AssembleMomentum(
    MomentumTerms terms, UpwindWeights weights, FaceFields areas, FaceFields velocities, Field velocity, Field pressure,
    float convectiveRelaxation, float viscousRelaxation, Stencil stencil, Field excess, Field smoothing, Field residual) : IKernel
{
    [MethodImpl(Kernel.Inline)]
    public void Run<TLane>(int cell) where TLane : struct, ILane<TLane>
    {
        var back = stencil.Neighbours.Step<TLane>(cell, 2 * terms.Component);
        var pressureArea = TLane.Load(terms.PressureArea, cell);
        var wall = TLane.Load(terms.Viscous, stencil.Neighbours.Interleaved(cell, ViscousStencil.Terms) + 6 * stencil.Neighbours.Width);
        var force = pressureArea * (TLane.Load(pressure, cell + back) - TLane.Load(pressure, cell)) - wall * TLane.Load(velocity, cell);
        TLane inflow = 0f;
        var inRow = AddDirection(cell, back, 0, areas.First, velocities.First, ref force, ref inflow);
        var couplings = inRow + AddDirection(cell, back, 1, areas.Second, velocities.Second, ref force, ref inflow)
            + AddDirection(cell, back, 2, areas.Third, velocities.Third, ref force, ref inflow);
        var inertia = TLane.MultiplyAdd(convectiveRelaxation, inflow, TLane.MultiplyAdd(viscousRelaxation, couplings, wall));
        TLane.Store(excess, cell, inertia);
        TLane.Store(smoothing, cell, TLane.IfPositive(pressureArea, 1f / TLane.MultiplyAdd(SparseMatrix.Damping, inRow, couplings + inertia), 0f));
        TLane.Store(residual, cell, force);
    }

    /// <summary>Adds the two sides in one direction, and returns the sum of their couplings.</summary>
    [MethodImpl(Kernel.Inline)]
    private TLane AddDirection<TLane>(int cell, int back, int direction, in Field area, in Field carrier, ref TLane force, ref TLane inflow)
        where TLane : struct, ILane<TLane>
    {
        var width = stencil.Neighbours.Width;
        var (down, up) = (stencil.Neighbours.Step<TLane>(cell, 2 * direction), stencil.Neighbours.Step<TLane>(cell, 2 * direction + 1));
        var backUp = stencil.Neighbours.Beyond<TLane>(cell, back, 2 * direction + 1);
        var lowFlux = 0.5f * TLane.MultiplyAdd(TLane.Load(area, cell), TLane.Load(carrier, cell), TLane.Load(area, cell + back) * TLane.Load(carrier, cell + back));
        var highFlux = 0.5f * TLane.MultiplyAdd(TLane.Load(area, cell + up), TLane.Load(carrier, cell + up), TLane.Load(area, backUp) * TLane.Load(carrier, backUp));

        var (below, centre, above) = (TLane.Load(velocity, cell + down), TLane.Load(velocity, cell), TLane.Load(velocity, cell + up));
        var (low, high) = (centre - below, above - centre);
        var lower = below - TLane.Load(velocity, stencil.Neighbours.Beyond<TLane>(cell, down, 2 * direction));
        var higher = TLane.Load(velocity, stencil.Neighbours.Beyond<TLane>(cell, up, 2 * direction + 1)) - above;

        // Next to a wall or an opening the side takes the upwind value. At an outlet that makes backflow bring no momentum.
        var entry = weights.Entry<TLane>(stencil.Neighbours, cell, direction, terms.Component);
        var lowStep = TLane.IfPositive(TLane.Load(terms.PressureArea, cell + down), weights.Step(entry, width, lowFlux, lower, low, high), 0f);
        var highStep = TLane.IfPositive(TLane.Load(terms.PressureArea, cell + up), weights.Step(entry + 4 * width, width, highFlux, low, high, higher), 0f);

        var viscous = stencil.Neighbours.Interleaved(cell, ViscousStencil.Terms) + 2 * direction * width;
        var (fromBelow, fromAbove) = (TLane.Max(lowFlux, 0f), TLane.Max(0f - highFlux, 0f));
        var (lowCoupling, highCoupling) = (TLane.Load(terms.Viscous, viscous) + fromBelow, TLane.Load(terms.Viscous, viscous + width) + fromAbove);
        stencil.SetCoupling(cell, 2 * direction, lowCoupling);
        stencil.SetCoupling(cell, 2 * direction + 1, highCoupling);
        force += TLane.MultiplyAdd(highCoupling, high, TLane.Abs(lowFlux) * lowStep) - TLane.MultiplyAdd(lowCoupling, low, TLane.Abs(highFlux) * highStep);
        inflow += fromBelow + fromAbove;
        return lowCoupling + highCoupling;
    }
}
