using System.Runtime.CompilerServices;
using Cfd.Compute;
using Cfd.Grid;
using Cfd.Linear;

namespace Cfd.Flow;

/// <summary>
/// The step from an upwind velocity to a side of its control volume is a weight times the difference behind it plus a
/// weight times the difference ahead. The weights depend on one grid index, so they stand in a small table.
/// </summary>
internal readonly struct UpwindWeights
{
    /// <summary>For the low and the high side; for flow up and down the direction; behind and ahead.</summary>
    private const int Terms = 8;

    /// <summary>The share of the slope ahead. Two thirds is the third-order upwind scheme.</summary>
    private static readonly double Ahead = Tune.Get("ahead", 0.8);

    private readonly Field _table;
    private readonly Indices _entries;

    public UpwindWeights(Workspace workspace, TensorGrid grid, Packets packets)
    {
        var width = packets.Table.Width;
        var table = new List<float>();
        Span<int> firsts = stackalloc int[3];
        for (var direction = 0; direction < 3; direction++)
        {
            firsts[direction] = table.Count;
            var axis = packets.Axis(direction);
            for (var index = 0; index < grid.Count(axis); index += direction == 0 ? width : 1)
            {
                for (var term = 0; term < 2 * Terms; term++)
                {
                    for (var lane = 0; lane < width; lane++)
                    {
                        table.Add(direction > 0 && lane > 0 ? table[^1] : Weight(grid.Lines[axis], index + lane, term >= Terms, term % Terms));
                    }
                }
            }
        }

        var entries = new int[packets.Count / width * 3];
        for (var entry = 0; entry < entries.Length; entry++)
        {
            var (packet, direction) = Math.DivRem(entry, 3);
            var index = packets.PlaceOf(packet * width)[packets.Axis(direction)];
            entries[entry] = firsts[direction] + (direction == 0 ? index / width : index) * 2 * Terms * width;
        }

        (_table, _entries) = (workspace.Copy([.. table]), workspace.Copy(entries));
    }

    /// <summary>Where a cell's weights begin, for a direction across the velocity component or along it.</summary>
    [MethodImpl(Kernel.Inline)]
    public int Entry<TLane>(in Neighbours neighbours, int cell, int direction, int component) where TLane : struct, ILane<TLane> =>
        TLane.Shared(_entries, neighbours.Packet(cell) * 3 + direction) + neighbours.Lane(cell) + (direction == component ? Terms * neighbours.Width : 0);

    /// <summary>The bounded value on a side less the upwind value, from the three differences about that side.</summary>
    [MethodImpl(Kernel.Inline)]
    public TLane Step<TLane>(int entry, int width, TLane flux, TLane before, TLane across, TLane after) where TLane : struct, ILane<TLane>
    {
        var up = TLane.MultiplyAdd(TLane.Load(_table, entry), before, TLane.Load(_table, entry + width) * across);
        var down = TLane.MultiplyAdd(TLane.Load(_table, entry + 2 * width), after, TLane.Load(_table, entry + 3 * width) * across);
        var step = TLane.IfPositive(flux, up, down);

        // The result is along the direction: the caller's |flux| gives it the flow's sign.
        var behind = TLane.IfPositive(flux, before, after);
        var bounded = Limiter.Within(step, TLane.IfPositive(behind * across, TLane.Min(Limiter.Share * TLane.Abs(across), Limiter.RoomShare * TLane.Abs(behind)), 0f));

        // Where the curvature is the same on both sides the peak is a real one, as in the middle of an oblique channel.
        TLane lowBend = across - before, highBend = after - across;
        var smoothness = TLane.Max(2f * Limiter.Smooth * lowBend * highBend, 0f) / TLane.MultiplyAdd(lowBend, lowBend, TLane.MultiplyAdd(highBend, highBend, Kernel.Tiny));
        return TLane.MultiplyAdd(TLane.Min(smoothness, 1f), step - bounded, bounded);
    }

    private static float Weight(double[] lines, int index, bool isOnFaces, int term)
    {
        // The side lies between the nodes `next - 1` and `next`.
        var next = index + term / 4;
        var side = isOnFaces ? (Line(next - 1) + Line(next)) / 2 : Line(next);
        var (upwind, sign) = term % 4 < 2 ? (next - 1, 1) : (next, -1);
        var (share, other) = term % 2 == 0 ? (1 - Ahead, upwind - sign) : (Ahead, upwind + sign);
        var apart = Math.Abs(Node(other) - Node(upwind));
        return apart > 0 ? (float)(share * Math.Abs(side - Node(upwind)) / apart) : 0;

        double Line(int line) => lines[Math.Clamp(line, 0, lines.Length - 1)];

        double Node(int node) => isOnFaces ? Line(node) : (Line(node) + Line(node + 1)) / 2;
    }
}
