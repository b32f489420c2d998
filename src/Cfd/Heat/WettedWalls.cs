using System.Runtime.CompilerServices;
using Cfd.Compute;
using Cfd.Geometry;
using Cfd.Grid;

namespace Cfd.Heat;

/// <summary>A piece of wall between a cell of coolant and one of solid, with the resistance to it from each, in m² K/W.</summary>
internal readonly record struct WettedWall(int CoolantRow, int SolidRow, float Area, float CoolantResistance, float SolidResistance)
{
    public double Conductance => (double)Area / (CoolantResistance + SolidResistance);

    public double Temperature(double coolant, double solid) => solid + (coolant - solid) * SolidResistance / (CoolantResistance + SolidResistance);
}

/// <summary>Finds the walls between coolant and solid: on the faces of cells, and inside cut cells.</summary>
internal static class WettedWalls
{
    private const int ChunkSlots = 8192;

    public static WettedWall[] Of(ThermalCells cells)
    {
        var found = new List<WettedWall>[(cells.Packets.Count + ChunkSlots - 1) / ChunkSlots];
        Chunks.Run(cells.Domain.Threads, cells.Packets.Count, ChunkSlots, (first, end) =>
        {
            var walls = found[first / ChunkSlots] = [];
            Span<FacePiece> room = stackalloc FacePiece[Mesh.MostPieces];
            for (var slot = first; slot < end; slot++)
            {
                Add(cells, slot, walls, room);
            }
        });
        return [.. found.SelectMany(walls => walls)];
    }

    [MethodImpl(Kernel.Optimised)]
    private static void Add(ThermalCells cells, int slot, List<WettedWall> walls, Span<FacePiece> room)
    {
        var (mesh, grid) = (cells.Domain.Mesh, cells.Domain.Grid);
        var place = cells.Packets.PlaceOf(slot);
        var cell = grid.Index(place);
        if (!mesh.IsWet(cell))
        {
            return;
        }

        for (var side = 0; side < 6; side++)
        {
            var (axis, isHigh) = (side >> 1, side & 1);
            var other = cell + (2 * isHigh - 1) * grid.Stride(axis);
            if (mesh.Content(other) is Zone.Coolant or Zone.Outside)
            {
                continue;
            }

            foreach (var piece in mesh.Pieces(axis, place.Moved(axis, isHigh), room))
            {
                var (own, beyond) = isHigh == 0 ? (piece.High, piece.Low) : (piece.Low, piece.High);
                if (own == Zone.Coolant && beyond > Zone.Coolant)
                {
                    var (row, line) = (cells.Row(other, beyond), place[axis] + isHigh);
                    walls.Add(new WettedWall(
                        slot, row, (float)piece.Area, (float)cells.Resistance(mesh.PartOf(place, own), axis, line), (float)cells.Resistance(cells.PartOf(row), axis, line)));
                }
            }
        }

        foreach (var wall in mesh.Cut(cell)?.Walls ?? [])
        {
            if (wall.Front == Zone.Coolant)
            {
                walls.Add(new WettedWall(
                    slot, cells.Row(cell, wall.Back), (float)wall.Area,
                    (float)cells.Resistance(wall.Front, wall.FrontDepth, wall.Normal), (float)cells.Resistance(wall.Back, wall.BackDepth, wall.Normal)));
            }
        }
    }
}
