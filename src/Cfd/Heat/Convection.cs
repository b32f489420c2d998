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
    private readonly VectorField _capacities;
    private readonly VectorField _centroids;
    private readonly Field _faceCentroids;
    private readonly Indices _solids;
    private readonly VectorField _gradient;
    private readonly Field _aboveColdest;
    private readonly Field _belowHottest;

    /// <summary>Adds the upwind terms to a stencil that holds the conductances.</summary>
    public Convection(Workspace workspace, HeatProblem problem, FlowField flow, Stencil stencil)
    {
        (_backend, _stencil) = (workspace.Backend, stencil);
        var slots = flow.Packets.Count;
        float[][] capacities = [new float[slots], new float[slots], new float[slots]], centroids = [new float[slots], new float[slots], new float[slots]];
        var faceCentroids = new float[CarryHeat.FaceTerms * slots];
        Chunks.Run(flow.Domain.Threads, slots, 4096, (first, end) => Describe(flow, first..end, capacities, centroids, faceCentroids));
        (_capacities, _centroids) = (new VectorField(workspace, slots), new VectorField(workspace, slots));
        for (var component = 0; component < 3; component++)
        {
            _backend.Write(_capacities[component], capacities[component]);
            _backend.Write(_centroids[component], centroids[component]);
        }

        _faceCentroids = workspace.Copy(faceCentroids);
        _solids = workspace.Copy(ClosestSolids(problem.Walls, slots));
        _gradient = new VectorField(workspace, slots);
        (_aboveColdest, _belowHottest) = (workspace.Zeros(slots), workspace.Zeros(slots));
        _backend.Run(0, slots, new AddUpwind(_capacities, stencil));
    }

    /// <summary>Writes what second order adds to the heat through each face.</summary>
    public void Carry(in Field temperature, in VectorField carried)
    {
        _backend.Run(0, _stencil.Cells, new FitGradient(_stencil, _centroids, _solids, temperature, _gradient, _aboveColdest, _belowHottest));
        _backend.Run(0, _stencil.Cells, new CarryHeat(
            _stencil.Neighbours, _capacities, _centroids, _faceCentroids, temperature, _gradient, _aboveColdest, _belowHottest, carried));
    }

    private static void Describe(FlowField flow, Range slots, float[][] capacities, float[][] centroids, float[] faceCentroids)
    {
        var (domain, packets) = (flow.Domain, flow.Packets);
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
                centroids[axis][slot] = (float)centroid[axis];
                if (flow.Faces.Areas[axis][slot] > 0 && domain.Mesh.IsWet(cell - domain.Grid.Stride(axis)))
                {
                    var direction = packets.Direction(axis);
                    capacities[direction][slot] = (float)(domain.Coolant.Density * domain.Coolant.SpecificHeat * flow.Flux(axis, slot));
                    var face = scale * (domain.Mesh.Piece(axis, place, Zone.Coolant, Zone.Coolant).Centroid - origin);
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
