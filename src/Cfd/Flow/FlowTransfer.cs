using System.Runtime.CompilerServices;
using Cfd.Cases;
using Cfd.Compute;
using Cfd.Flow.Turbulence;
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
        var (packets, ratio) = (faces.Packets, SpeedRatio(domain, from));
        var (onCentres, onFaces) = (OnCentres(domain, from), new Bracket[3][]);
        for (var axis = 0; axis < 3; axis++)
        {
            var lines = from.Domain.Grid.Lines[axis][..^1];
            onFaces[axis] = [.. domain.Grid.Lines[axis].Select(line => Bracket.Of(lines, line))];
        }

        // Another flow rate scales the velocities, and the pressures by a little more than in proportion.
        var pressureRatio = Math.Pow(ratio, from.IsTurbulent ? 1.8 : 1.3) * from.Scales.Pressure / scales.Pressure;
        var (speedRatio, starts, oldStarts) = (ratio * from.Scales.Velocity / scales.Velocity, FlowState.StartsByAxis(packets), FlowState.StartsByAxis(from.Packets));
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
                        var velocity = OnFaces(from, oldStarts[axis], axis == 0 ? face : x, axis == 1 ? face : y, axis == 2 ? face : z);
                        state[starts[axis] + slot] = (float)(speedRatio * velocity);
                    }
                }

                if (domain.Mesh.IsWet(domain.Grid.Index(place))
                    && InCells(from, from.State, FlowState.Start(3, from.Packets.Count), x, y, z) is var pressure && double.IsFinite(pressure))
                {
                    state[FlowState.Start(3, packets.Count) + slot] = (float)(pressure * pressureRatio);
                }
            }
        });
    }

    /// <summary>k and ω, which go as the square of the speed and as the speed.</summary>
    public static void FillEddies(float[] state, Domain domain, Packets packets, FlowScales scales, FlowField from)
    {
        var (onCentres, speed) = (OnCentres(domain, from), SpeedRatio(domain, from) * from.Scales.Velocity / scales.Velocity);
        Chunks.Run(domain.Threads, packets.Count, 4096, (first, end) =>
        {
            for (var slot = first; slot < end; slot++)
            {
                var place = packets.PlaceOf(slot);
                for (var component = SstFields.Energy; component <= SstFields.Frequency && domain.Mesh.IsWet(domain.Grid.Index(place)); component++)
                {
                    var value = speed * (component == SstFields.Energy ? speed : scales.Length / from.Scales.Length) * InCells(
                        from, from.Eddies!, VectorField.Start(component, from.Packets.Count), onCentres[0][place.X], onCentres[1][place.Y], onCentres[2][place.Z]);
                    ref var entry = ref state[VectorField.Start(component, packets.Count) + slot];
                    entry = value > 0 ? (float)value : entry;
                }
            }
        });
    }

    private static double SpeedRatio(Domain domain, FlowField from) =>
        domain.Openings.All is [{ Inlet.HasUnknownFlow: false } inlet, ..] && -from.Outflow(from.Domain.Openings.All[0]) is > 0 and var oldInflow
            ? Math.Max(domain.FirstVelocity(inlet) * inlet.Area / oldInflow, 0)
            : 1;

    private static double[] Centres(TensorGrid grid, int axis) => [.. Enumerable.Range(0, grid.Count(axis)).Select(index => grid.Centre(axis, index))];

    private static Bracket[][] OnCentres(Domain domain, FlowField from) => [.. Enumerable.Range(0, 3).Select(axis =>
        Centres(from.Domain.Grid, axis) is var old ? Array.ConvertAll(Centres(domain.Grid, axis), centre => Bracket.Of(old, centre)) : [])];

    /// <summary>A velocity, which is zero in the walls.</summary>
    [MethodImpl(Kernel.Optimised)]
    private static double OnFaces(FlowField from, int start, Bracket x, Bracket y, Bracket z)
    {
        var (grid, packets, values) = (from.Domain.Grid, from.Packets, from.State);
        var (first, row, layer) = (grid.Index(new Place(x.Index, y.Index, z.Index)), grid.Stride(1), grid.Stride(2));
        return z.Between(y.Between(AlongX(first), AlongX(first + row)), y.Between(AlongX(first + layer), AlongX(first + layer + row)));

        [MethodImpl(Kernel.Inline)]
        double AlongX(int cell) => x.Between(packets.Slot(cell) is >= 0 and var low ? values[start + low] : 0, packets.Slot(cell + 1) is >= 0 and var high ? values[start + high] : 0);
    }

    /// <summary>A value of the coolant's cells alone.</summary>
    [MethodImpl(Kernel.Optimised)]
    private static double InCells(FlowField from, float[] values, int start, Bracket x, Bracket y, Bracket z)
    {
        var (grid, mesh, packets) = (from.Domain.Grid, from.Domain.Mesh, from.Packets);
        var (first, sum, weights) = (grid.Index(new Place(x.Index, y.Index, z.Index)), 0.0, 0.0);
        for (var edge = 0; edge < 4; edge++)
        {
            var (cell, across) = (first + (edge & 1) * grid.Stride(1) + (edge >> 1) * grid.Stride(2), y.Weight(edge & 1) * z.Weight(edge >> 1));
            if (mesh.IsWet(cell))
            {
                (sum, weights) = (sum + across * x.Weight(0) * values[start + packets.Slot(cell)], weights + across * x.Weight(0));
            }

            if (mesh.IsWet(cell + 1))
            {
                (sum, weights) = (sum + across * x.Share * values[start + packets.Slot(cell + 1)], weights + across * x.Share);
            }
        }

        return sum / weights;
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

        public double Between(double here, double next) => here + Share * (next - here);
    }
}
