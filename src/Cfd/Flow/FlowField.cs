using System.Runtime.CompilerServices;
using Cfd.Cases;
using Cfd.Compute;
using Cfd.Flow.Turbulence;
using Cfd.Geometry;
using Cfd.Grid;

namespace Cfd.Flow;

/// <summary>How an iteration ended, and with what share of first-order convection.</summary>
internal readonly record struct Convergence(bool Converged, int Iterations, double Residual, int Cycles, double UpwindShare = 0);

/// <summary>A solved flow on the host, read in SI.</summary>
internal sealed class FlowField(Domain domain, OpenFaces faces, FlowScales scales, float[] state, Convergence convergence)
{
    private readonly int[] _starts = FlowState.StartsByAxis(faces.Packets);
    private readonly int _pressureStart = FlowState.Start(3, faces.Packets.Count);

    public Domain Domain { get; } = domain;

    public OpenFaces Faces { get; } = faces;

    public Packets Packets => Faces.Packets;

    public Convergence Convergence { get; } = convergence;

    public FlowScales Scales => scales;

    /// <summary>The velocities and the pressures, as <see cref="FlowState"/> lays them out.</summary>
    public float[] State => state;

    /// <summary>By direction and slot, each face's area times its relative density, in the solve's units; null where that is constant.</summary>
    public float[]? MassAreas { get; init; }

    /// <summary>The state of <see cref="SstModel"/>; null in a laminar flow.</summary>
    public float[]? Eddies { get; init; }

    public bool IsTurbulent => Eddies is not null;

    /// <summary>This flow as another case's, if that has the same passages on the same cells, the same coolant and the same drive.</summary>
    public FlowField? ReusedFor(Domain other, OpenFaces otherFaces)
    {
        var isSame = other.Coolant == Domain.Coolant && other.Case.Turbulence == Domain.Case.Turbulence && other.Case.Gravity == Domain.Case.Gravity && MassAreas is null
            && other.Case.FlowTolerance == Domain.Case.FlowTolerance
            && other.Case.MovingWalls.Count + Domain.Case.MovingWalls.Count + other.Case.Inlets.Count(inlet => inlet.Pump is not null) == 0 && other.Case.Symmetry.SequenceEqual(Domain.Case.Symmetry)
            && other.Case.Inlets.Select(Drive).SequenceEqual(Domain.Case.Inlets.Select(Drive))
            && other.Case.Outlets.Select(outlet => (outlet.At, outlet.Pressure)).SequenceEqual(Domain.Case.Outlets.Select(outlet => (outlet.At, outlet.Pressure)))
            && otherFaces.Packets.Table.IsSameAs(Packets.Table) && Enumerable.Range(0, 3).All(axis =>
                other.Grid.Lines[axis].SequenceEqual(Domain.Grid.Lines[axis]) && otherFaces.Areas[axis].SequenceEqual(Faces.Areas[axis]));
        return isSame ? new FlowField(other, otherFaces, scales, state, Convergence with { Iterations = 0, Cycles = 0 }) { Eddies = Eddies } : null;

        static (Vector3D, InletDrive, double, bool, bool) Drive(Inlet inlet) => (inlet.At, inlet.Drive, inlet.Value, inlet.IsDeveloped, inlet.IsParabolic);
    }

    /// <summary>The mean over the open piece of a slot's low face.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Velocity(int axis, int slot) => scales.Velocity * state[_starts[axis] + slot];

    /// <summary>The volume flow up an axis through a slot's low face.</summary>
    public double Flux(int axis, int slot) => slot < 0 ? 0 : Faces.Areas[axis][slot] * Velocity(axis, slot);

    /// <summary>The mass flow up an axis through a slot's low face.</summary>
    public double MassFlux(int axis, int slot) => Domain.Coolant.Density
        * (MassAreas is null || slot < 0 ? Flux(axis, slot) : scales.Area * MassAreas[_starts[axis] + slot] * Velocity(axis, slot));

    /// <summary>k or ω in SI, or the level of <see cref="WallLaw"/>.</summary>
    public double Eddy(int component, int slot) => Eddies![VectorField.Start(component, Packets.Count) + slot] * component switch
    {
        SstFields.Energy => scales.Velocity * scales.Velocity,
        SstFields.Frequency => scales.Velocity / scales.Length,
        _ => 1,
    };

    /// <summary>A cell's y⁺ if it has a wall.</summary>
    public double Height(int slot) => WallLaw.Height<DeviceLane>((float)Eddy(SstFields.Level, slot)).Value;

    /// <summary>(μ + μ_t) / μ between two cells.</summary>
    public double Mixing(int slot, int other) => IsTurbulent ? WallLaw.Mixing<DeviceLane>((float)Eddy(SstFields.Level, slot), (float)Eddy(SstFields.Level, other)).Value : 1;

    /// <summary>The same between a cell and its wall.</summary>
    public double WallMixing(int slot) => IsTurbulent ? WallLaw.Mixing<DeviceLane>(WallLaw.WallLevel, (float)Eddy(SstFields.Level, slot)).Value : 1;

    /// <summary>At the centre of the slot's whole cell.</summary>
    public double Pressure(int slot) => Domain.BasePressure(Packets.PlaceOf(slot)) + scales.Pressure * state[_pressureStart + slot];

    public double MassOutflow(Opening opening, OpeningFace face) => opening.Outward * MassFlux(opening.Axis, Packets.Slot(opening.FacePlace(face)));

    /// <summary>What the openings' flows fail to cancel by, over what passes.</summary>
    public double MassImbalance
    {
        get
        {
            var outflows = Domain.Openings.All.Select(opening => opening.Faces.Sum(face => MassOutflow(opening, face))).ToArray();
            return outflows.Sum(Math.Abs) is > 0 and var both ? 2 * Math.Abs(outflows.Sum()) / both : 0;
        }
    }

    /// <summary>By volume.</summary>
    public double Outflow(Opening opening) => opening.Faces.Sum(face => opening.Outward * Flux(opening.Axis, Packets.Slot(opening.FacePlace(face))));

    public double Pressure(Opening opening) =>
        opening.Outlet?.Pressure ?? FlowBoundaries.Gauge(Domain, Faces, opening).Sum(term => term.Weight * Pressure(term.Slot));

    /// <summary>The mean velocity in a cell of coolant. A closed face counts as still coolant only in a whole cell.</summary>
    public Vector3D CellVelocity(Place place)
    {
        var (slot, isWhole) = (Packets.Slot(place), Domain.Mesh.Content(Domain.Grid.Index(place)) == Zone.Coolant);
        return new Vector3D(Along(0), Along(1), Along(2));

        double Along(int axis)
        {
            var above = Packets.Slot(place.Moved(axis, 1));
            var (low, high) = (Faces.Areas[axis][slot], above < 0 ? 0 : Faces.Areas[axis][above]);
            return low + high > 0 ? (Flux(axis, slot) + Flux(axis, above)) / (isWhole ? 2 * Math.Max(low, high) : low + high) : 0;
        }
    }
}
