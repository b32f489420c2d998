using System.Runtime.CompilerServices;
using Cfd.Checkpoints;
using Cfd.Compute;
using Cfd.Flow;
using Cfd.Geometry;
using Cfd.Grid;
using Cfd.Linear;

namespace Cfd.Heat;

/// <summary>The heat that the coolant carries between its cells: upwind in the matrix, and second order as a correction.</summary>
internal sealed class Convection
{
    private readonly Backend _backend;
    private readonly Stencil _stencil;
    private readonly int _redCells;
    private readonly VectorField _capacities;
    private readonly VectorField _centroids;
    private readonly Field _faceCentroids;
    private readonly Indices _solids;
    private readonly VectorField _gradient;
    private readonly VectorField _cuts;
    private readonly Field _aboveColdest;
    private readonly Field _belowHottest;

    public Convection(Workspace workspace, HeatProblem problem, Stencil stencil, VectorField capacities)
    {
        (_backend, _stencil, _redCells, _capacities) = (workspace.Backend, stencil, problem.Cells.Packets.Table.RedCells, capacities);
        var slots = stencil.Cells;
        var (centroids, faceCentroids) = (new float[VectorField.Start(3, slots)], new float[CarryHeat.FaceTerms * slots]);
        Chunks.Run(problem.Cells.Domain.Threads, slots, 4096, (first, end) => Locate(problem.Cells, first..end, centroids, faceCentroids));
        _centroids = new VectorField(workspace.Copy(centroids), slots);
        _faceCentroids = workspace.Copy(faceCentroids);
        _solids = workspace.Copy(ClosestSolids(problem.Walls, slots));
        (_gradient, _cuts) = (new VectorField(workspace, slots), new VectorField(workspace, slots));
        (_aboveColdest, _belowHottest) = (workspace.Zeros(slots), workspace.Zeros(slots));
    }

    /// <summary>The rise under which a frozen limiter may still tighten; null while it is free.</summary>
    public float? TightensBelow { get; set; }

    /// <summary>c_p times the mass flow through each face, in W/K.</summary>
    [MethodImpl(Kernel.Optimised)]
    public static float[] Flows(FlowField flow)
    {
        var (packets, specificHeat) = (flow.Packets, flow.Domain.Coolant.SpecificHeat);
        var flows = new float[VectorField.Start(3, packets.Count)];
        for (var direction = 0; direction < 3; direction++)
        {
            var (axis, start) = (packets.Axis(direction), VectorField.Start(direction, packets.Count));
            for (var slot = 0; slot < packets.Count; slot++)
            {
                flows[start + slot] = (float)(specificHeat * flow.MassFlux(axis, slot));
            }
        }

        return flows;
    }

    /// <summary>Writes what second order adds to the heat through each face.</summary>
    public void Carry(in Field temperature, in VectorField carried)
    {
        _backend.Run(0, _stencil.Cells, new FitGradient(_stencil, _centroids, _solids, temperature, _gradient, _aboveColdest, _belowHottest), _redCells);
        _backend.Run(0, _stencil.Cells, new CarryHeat(
            _stencil.Neighbours, _capacities, _centroids, _faceCentroids, temperature, _gradient, _aboveColdest, _belowHottest,
            TightensBelow is null ? 0 : 1, TightensBelow ?? 0, _cuts, carried), _redCells);
    }

    /// <summary>The next <see cref="Carry"/> records how far each face is limited.</summary>
    public void Freeze()
    {
        _backend.Run(0, _cuts.Whole.Length, new AddScaled(_cuts.Whole, -1, _cuts.Whole, _cuts.Whole));
        TightensBelow = float.MaxValue;
    }

    /// <summary>Of a limiter that is frozen.</summary>
    public void Exchange(Snapshot snapshot)
    {
        TightensBelow = snapshot.Value("tightens_below", TightensBelow ?? float.MaxValue);
        snapshot.Field("limiter_cuts", _cuts.Whole);
    }

    /// <summary>In narrowest passages from the middle of the part, where single precision is finest.</summary>
    [MethodImpl(Kernel.Optimised)]
    private static void Locate(ThermalCells cells, Range slots, float[] centroids, float[] faceCentroids)
    {
        var (domain, packets) = (cells.Domain, cells.Packets);
        var (origin, scale) = (domain.Scene.Bounds.Centre, 1 / domain.Rule.Narrowest);
        for (var slot = slots.Start.Value; slot < slots.End.Value; slot++)
        {
            var place = packets.PlaceOf(slot);
            var cell = domain.Grid.Index(place);
            if (!domain.Mesh.IsWet(cell))
            {
                continue;
            }

            var centroid = scale * (domain.Mesh.PartOf(place, Zone.Coolant).Centroid - origin);
            for (var axis = 0; axis < 3; axis++)
            {
                centroids[VectorField.Start(axis, packets.Count) + slot] = (float)centroid[axis];
                if (domain.Mesh.Piece(axis, place, Zone.Coolant, Zone.Coolant) is { Area: > 0 } piece)
                {
                    var direction = packets.Direction(axis);
                    var face = scale * (piece.Centroid - origin);
                    for (var coordinate = 0; coordinate < 3; coordinate++)
                    {
                        faceCentroids[packets.Table.Interleaved(slot, 3 * direction + coordinate, CarryHeat.FaceTerms)] = (float)face[coordinate];
                    }
                }
            }
        }
    }

    /// <summary>For each slot, the solid that conducts to it best, or else itself.</summary>
    private static int[] ClosestSolids(WettedWall[] walls, int slots)
    {
        var solids = Enumerable.Range(0, slots).ToArray();
        var best = 0.0;
        foreach (var wall in walls)
        {
            // The walls of one slot come together.
            if (solids[wall.CoolantRow] == wall.CoolantRow || wall.Conductance > best)
            {
                (solids[wall.CoolantRow], best) = (wall.SolidRow, wall.Conductance);
            }
        }

        return solids;
    }
}
