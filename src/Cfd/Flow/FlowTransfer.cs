using System.Runtime.CompilerServices;
using Cfd.Cases;
using Cfd.Compute;
using Cfd.Geometry;
using Cfd.Grid;

namespace Cfd.Flow;

/// <summary>Carries a flow to another grid or a variant of the case, by linear interpolation, as that grid's first iterate.</summary>
internal static class FlowTransfer
{
    /// <summary>Whether a flow has the same openings, and coolant nearly everywhere that the new grid has.</summary>
    public static bool Fits(FlowField from, Domain domain, Packets packets)
    {
        const int Stride = 37;
        var (old, wet, missed) = (from.Domain, 0, 0);
        for (var slot = 0; slot < packets.Count; slot += Stride)
        {
            var place = packets.PlaceOf(slot);
            if (domain.Mesh.Content(domain.Grid.Index(place)) == Zone.Coolant)
            {
                wet++;
                missed += old.Mesh.IsWet(old.Grid.Index(old.Grid.Locate(domain.Grid.Centre(place)))) ? 0 : 1;
            }
        }

        return missed <= wet / 100 && old.Openings.All.Select(Kind).SequenceEqual(domain.Openings.All.Select(Kind));

        static (int, int, InletDrive?) Kind(Opening opening) => (opening.Axis, opening.Outward, opening.Inlet?.Drive);
    }

    public static void Fill(float[] state, Domain domain, OpenFaces faces, FlowScales scales, FlowField from)
    {
        var (packets, old) = (faces.Packets, from.Domain.Grid);
        var (onCentres, onFaces) = (new Bracket[3][], new Bracket[3][]);
        for (var axis = 0; axis < 3; axis++)
        {
            var centres = Enumerable.Range(0, old.Count(axis)).Select(index => old.Centre(axis, index)).ToArray();
            onCentres[axis] = [.. Enumerable.Range(0, domain.Grid.Count(axis)).Select(index => Bracket.Of(centres, domain.Grid.Centre(axis, index)))];
            onFaces[axis] = [.. domain.Grid.Lines[axis].Select(line => Bracket.Of(old.Lines[axis][..^1], line))];
        }

        // Another flow rate scales the velocities, and the pressures by a little more than in proportion.
        var (inlet, oldInflow) = (domain.Openings.All[0], -from.Outflow(from.Domain.Openings.All[0]));
        var ratio = inlet.Inlet!.Drive != InletDrive.Pressure && oldInflow > 0 ? Math.Max(domain.FirstVelocity(inlet) * inlet.Area / oldInflow, 0) : 1;
        var (pressureRatio, oldBase) = (Math.Pow(ratio, 1.3) / scales.Pressure, from.Domain.LowestOutletPressure);
        Chunks.Run(domain.Threads, packets.Count, 4096, (first, end) =>
        {
            for (var slot = first; slot < end; slot++)
            {
                var place = packets.PlaceOf(slot);
                var (x, y, z) = (onCentres[0][place.X], onCentres[1][place.Y], onCentres[2][place.Z]);
                for (var axis = 0; axis < 3; axis++)
                {
                    if (faces.Areas[axis][slot] > 0)
                    {
                        var face = onFaces[axis][place[axis]];
                        var velocity = Interpolate(from, axis, axis == 0 ? face : x, axis == 1 ? face : y, axis == 2 ? face : z);
                        state[FlowState.Start(packets.Direction(axis), packets.Count) + slot] = (float)(ratio * velocity / scales.Velocity);
                    }
                }

                if (domain.Mesh.IsWet(domain.Grid.Index(place)) && Interpolate(from, -1, x, y, z) is var pressure && double.IsFinite(pressure))
                {
                    state[FlowState.Start(3, packets.Count) + slot] = (float)((pressure - oldBase) * pressureRatio);
                }
            }
        });
    }

    /// <summary>A velocity, which is zero in the walls, or for axis -1 the pressure, from the coolant's cells alone.</summary>
    [MethodImpl(Kernel.Optimised)]
    private static double Interpolate(FlowField from, int axis, Bracket x, Bracket y, Bracket z)
    {
        var grid = from.Domain.Grid;
        var (first, sum, weights) = (grid.Index(new Place(x.Index, y.Index, z.Index)), 0.0, 0.0);
        for (var corner = 0; corner < 8; corner++)
        {
            var cell = first + (corner & 1) + (corner >> 1 & 1) * grid.Stride(1) + (corner >> 2) * grid.Stride(2);
            var slot = from.Packets.Slot(cell);
            if (slot >= 0 && (axis >= 0 || from.Domain.Mesh.IsWet(cell)))
            {
                var weight = x.Weight(corner & 1) * y.Weight(corner >> 1 & 1) * z.Weight(corner >> 2);
                sum += weight * (axis < 0 ? from.Pressure(slot) : from.Velocity(axis, slot));
                weights += weight;
            }
        }

        return axis < 0 ? sum / weights : sum;
    }

    /// <summary>A position as a share of the way from one node to the next.</summary>
    private readonly record struct Bracket(int Index, double Share)
    {
        public static Bracket Of(double[] nodes, double position)
        {
            var found = Array.BinarySearch(nodes, position);
            var index = Math.Clamp(found >= 0 ? found : ~found - 1, 0, nodes.Length - 2);
            return new Bracket(index, Math.Clamp((position - nodes[index]) / (nodes[index + 1] - nodes[index]), 0, 1));
        }

        public double Weight(int isNext) => isNext == 0 ? 1 - Share : Share;
    }
}
