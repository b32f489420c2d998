using System.Runtime.CompilerServices;
using Cfd.Cases;
using Cfd.Compute;
using Cfd.Geometry;
using Cfd.Grid;

namespace Cfd.Flow;

/// <summary>How an iteration ended.</summary>
internal readonly record struct Convergence(bool Converged, int Iterations, double Residual, int Cycles);

/// <summary>A solved flow on the host, read in SI.</summary>
internal sealed class FlowField(Domain domain, OpenFaces faces, FlowScales scales, float[] state, Convergence convergence)
{
    private readonly int[] _starts = [.. Enumerable.Range(0, 3).Select(axis => FlowState.Start(faces.Packets.Direction(axis), faces.Packets.Count))];
    private readonly int _pressureStart = FlowState.Start(3, faces.Packets.Count);

    public Domain Domain { get; } = domain;

    public OpenFaces Faces { get; } = faces;

    public Packets Packets => Faces.Packets;

    public Convergence Convergence { get; } = convergence;

    /// <summary>This flow as another case's, if that has the same passages on the same cells, the same coolant and the same drive.</summary>
    public FlowField? ReusedFor(Domain other, OpenFaces otherFaces)
    {
        var isSame = other.Coolant == Domain.Coolant && other.Case.Symmetry.SequenceEqual(Domain.Case.Symmetry)
            && other.Case.Inlets.Select(Drive).SequenceEqual(Domain.Case.Inlets.Select(Drive))
            && other.Case.Outlets.Select(outlet => (outlet.At, outlet.Pressure)).SequenceEqual(Domain.Case.Outlets.Select(outlet => (outlet.At, outlet.Pressure)))
            && otherFaces.Packets.Table.IsSameAs(Packets.Table) && Enumerable.Range(0, 3).All(axis =>
                other.Grid.Lines[axis].SequenceEqual(Domain.Grid.Lines[axis]) && otherFaces.Areas[axis].SequenceEqual(Faces.Areas[axis]));
        return isSame ? new FlowField(other, otherFaces, scales, state, Convergence with { Iterations = 0, Cycles = 0 }) : null;

        static (Vector3D, InletDrive, double, bool) Drive(Inlet inlet) => (inlet.At, inlet.Drive, inlet.Value, inlet.IsDeveloped);
    }

    /// <summary>The mean over the open piece of a slot's low face.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Velocity(int axis, int slot) => scales.Velocity * state[_starts[axis] + slot];

    /// <summary>The volume flow up an axis through a slot's low face.</summary>
    public double Flux(int axis, int slot) => slot < 0 ? 0 : Faces.Areas[axis][slot] * Velocity(axis, slot);

    /// <summary>At the centre of the slot's whole cell.</summary>
    public double Pressure(int slot) => scales.BasePressure + scales.Pressure * state[_pressureStart + slot];

    /// <summary>The volume flow out of a slot's coolant less that into it.</summary>
    [MethodImpl(Kernel.Optimised)]
    public double NetOutflow(int slot)
    {
        var net = 0.0;
        for (int axis = 0, cell = Domain.Grid.Index(Packets.PlaceOf(slot)); axis < 3 && Domain.Mesh.IsWet(cell); axis++)
        {
            net += Flux(axis, Packets.Slot(cell + Domain.Grid.Stride(axis))) - Flux(axis, slot);
        }

        return net;
    }

    public double Outflow(Opening opening, OpeningFace face) => opening.Outward * Flux(opening.Axis, Packets.Slot(opening.FacePlace(face)));

    public double Outflow(Opening opening) => opening.Faces.Sum(face => Outflow(opening, face));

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
