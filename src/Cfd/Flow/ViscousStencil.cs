using System.Runtime.CompilerServices;
using Cfd.Compute;
using Cfd.Geometry;
using Cfd.Grid;

namespace Cfd.Flow;

/// <summary>
/// The Laplacian of one velocity component, whose unknowns are its means over the open pieces of faces. Along each axis
/// it is the second derivative of the parabola that has the means of the face and of its two neighbours, where a wall
/// is a neighbour of value zero at its true distance (Shortley and Weller 1938, for means). It is exact for Poiseuille flow.
/// </summary>
internal sealed class ViscousStencil
{
    /// <summary>For one axis: the weights of the low neighbour, of the high one and of the walls.</summary>
    public const int AxisTerms = 3;

    public const int Terms = 3 * AxisTerms;

    private readonly Domain _domain;
    private readonly TensorGrid _grid;
    private readonly Mesh _mesh;
    private readonly OpenFaces _faces;
    private readonly int _axis;
    private readonly WallDistances _walls;

    public ViscousStencil(Domain domain, OpenFaces faces, int axis)
    {
        (_domain, _grid, _mesh, _faces, _axis) = (domain, domain.Grid, domain.Mesh, faces, axis);
        _walls = new WallDistances(domain, faces, axis);
    }

    /// <summary>∇²u = Σ over the axes of low (u_low - u) + high (u_high - u) - walls u. A side with no shear has the weight -1.</summary>
    [MethodImpl(Kernel.Optimised)]
    public void Weigh(Place place, Span<double> weights, int skippedAxis = -1)
    {
        var cell = _grid.Index(place);
        var node = _walls.At(cell);
        var scale = 1.0;
        weights.Clear();
        for (var along = 0; along < 3; along++)
        {
            if (along == skippedAxis)
            {
                continue;
            }

            var (low, high) = node is null
                ? (GridArm(place, cell, along, -1), GridArm(place, cell, along, 1))
                : (CutArm(place, cell, node, along, -1), CutArm(place, cell, node, along, 1));
            var span = low.Length + high.Length + low.Spread + high.Spread;
            span = Math.Max(span, (low.Length + high.Length) / 2);
            for (var isHigh = 0; isHigh < 2; isHigh++)
            {
                var arm = isHigh == 0 ? low : high;
                var weight = arm.Ratio < 0 ? 0 : 2 / (span * arm.Length);
                weights[AxisTerms * along + isHigh] = arm.Ratio < 0 ? -1 : weight * arm.Ratio;
                weights[AxisTerms * along + 2] += weight * (1 - arm.Ratio);
                scale += weight * arm.CrossSpread / 2;
            }
        }

        for (var term = 0; term < Terms && node is not null; term++)
        {
            weights[term] /= Math.Clamp(scale, 0.5, 2);
        }
    }

    /// <summary>An arm among whole cells.</summary>
    [MethodImpl(Kernel.Optimised)]
    private Arm GridArm(Place place, int cell, int along, int sign)
    {
        var next = cell + sign * _grid.Stride(along);
        if (along == _axis)
        {
            var crossed = sign < 0 ? next : cell;
            return _mesh.IsWet(crossed)
                ? new Arm(_grid.Width(along, place[along] + Math.Min(sign, 0)), _faces.IsOpen(_axis, next) ? 1 : 0)
                : Arm.Mirror(0);
        }

        var (width, nextWidth) = (_grid.Width(along, place[along]), _grid.Width(along, place[along] + sign));
        // Past an outward corner the neighbour is a face of the wall itself, and the line runs along the wall to it.
        var isOpen = _faces.IsOpen(_axis, next);
        if (isOpen || _mesh.IsWet(next) || _mesh.IsWet(next - _grid.Stride(_axis)))
        {
            return new Arm((width + nextWidth) / 2, isOpen ? 1 : 0, (nextWidth - width) / 6);
        }

        return IsFree(place, cell, along, sign) ? Arm.Mirror(width) : new Arm(width / 2, 0, -width / 6);
    }

    /// <summary>An arm near cut cells, from the face's centroid.</summary>
    private Arm CutArm(Place place, int cell, WallNode node, int along, int sign)
    {
        var next = cell + sign * _grid.Stride(along);
        var toEdge = sign * (_grid.Lines[along][place[along] + (along == _axis ? sign : Math.Max(sign, 0))] - node.Centroid[along]);
        if (along == _axis && !_mesh.IsWet(sign < 0 ? next : cell))
        {
            return Arm.Mirror(0);
        }

        var toWall = node.Distance(along, sign);
        if (_faces.IsOpen(_axis, next))
        {
            var nextPlace = place.Moved(along, sign);
            var other = _walls.At(next);
            var (centroid, variance) = other is null && _faces.Piece(_axis, nextPlace) is var piece ? (piece.Centroid, piece.Variance) : (other!.Centroid, other.Variance);
            var length = sign * (centroid[along] - node.Centroid[along]);
            if (length < toWall)
            {
                var ratio = other?.RatioAt(node.Centroid.With(along, centroid[along])) ?? 1;
                return new Arm(length, ratio, (variance[along] - node.Variance[along]) / length, node.CrossSpread(ratio * variance - node.Variance, along));
            }
        }
        else if (along != _axis && toWall > toEdge - 4 * _domain.Scene.Tolerance && IsFree(place, cell, along, sign))
        {
            return Arm.Mirror(2 * toEdge);
        }

        // The wall is within the next cell, unless the line slips past a part too small to keep.
        toWall = Math.Min(toWall, toEdge + (along == _axis ? 0 : _grid.Width(along, place[along] + sign)));
        return new Arm(toWall, 0, -node.Variance[along] / toWall, node.CrossSpread(-node.Variance, along));
    }

    /// <summary>Whether a mirror plane or an outlet, which exert no shear, lies on one side of a face.</summary>
    private bool IsFree(Place place, int cell, int along, int sign)
    {
        var wet = _mesh.IsWet(cell) ? cell : cell - _grid.Stride(_axis);
        return _mesh.Content(wet + sign * _grid.Stride(along)) < Zone.Coolant && (_domain.Openings.IsMirror(along, place[along] + Math.Max(sign, 0))
            || _domain.Openings.At(along, wet + Math.Max(sign, 0) * _grid.Stride(along))?.Outlet is not null);
    }

    /// <summary>One side of the stencil.</summary>
    /// <param name="Length">To the neighbour or the wall.</param>
    /// <param name="Ratio">The value at its end over the neighbour's: 0 at a wall, and negative where there is no shear.</param>
    /// <param name="Spread">The rise in variance along the arm, over its length.</param>
    /// <param name="CrossSpread">The rise in variance across the arm, weighted by each axis's share of the curvature.</param>
    private readonly record struct Arm(double Length, double Ratio, double Spread = 0, double CrossSpread = 0)
    {
        public static Arm Mirror(double length) => new(length, -1);
    }
}
