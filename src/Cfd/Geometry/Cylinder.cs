namespace Cfd.Geometry;

/// <summary>A round cylinder with flat ends, along any direction. Lines meet its true surface.</summary>
internal sealed class Cylinder : IShape
{
    private const int Sides = 96;

    private readonly Vector3D start;
    private readonly Vector3D axis;
    private readonly double length;
    private readonly double radius;

    public Cylinder(Vector3D from, Vector3D to, double diameter)
    {
        (start, length, radius) = (from, (to - from).Length, diameter / 2);
        axis = new Vector3D((to.X - from.X) / length, (to.Y - from.Y) / length, (to.Z - from.Z) / length);
        var rim = radius * new Vector3D(double.Hypot(axis.Y, axis.Z), double.Hypot(axis.Z, axis.X), double.Hypot(axis.X, axis.Y));
        Bounds = new Bounds(Vector3D.Min(from, to) - rim, Vector3D.Max(from, to) + rim);
    }

    public Bounds Bounds { get; }

    public bool IsAligned => false;

    public IEnumerable<Facet> Facets
    {
        get
        {
            var first = axis.Cross(Vector3D.Along(Math.Abs(axis.Z) > 0.7 ? 0 : 2)).Normalized();
            var second = axis.Cross(first);
            var end = start + length * axis;
            for (var side = 0; side < Sides; side++)
            {
                var (from, to) = (radius * Outward(side), radius * Outward(side + 1));
                yield return new Facet(start + from, start + to, end + to, Outward(side + 0.5), radius);
                yield return new Facet(start + from, end + to, end + from, Outward(side + 0.5), radius);
                yield return new Facet(start, start + to, start + from, -axis);
                yield return new Facet(end, end + from, end + to, axis);
            }

            Vector3D Outward(double side) => double.CosPi(2 * side / Sides) * first + double.SinPi(2 * side / Sides) * second;
        }
    }

    public void Cross(Vector3D origin, Vector3D direction, List<Crossing> crossings)
    {
        var (height, climb) = ((origin - start).Dot(axis), direction.Dot(axis));
        var (offset, drift) = (origin - start - height * axis, direction - climb * axis);
        var stretch = Stretch.WholeLine;
        var speedSquared = drift.Dot(drift);
        if (speedSquared > 1e-24)
        {
            // Measured from the closest approach, which loses no digits however far away the origin is.
            var closest = -offset.Dot(drift) / speedSquared;
            var miss = offset + closest * drift;
            var halfSquared = (radius * radius - miss.Dot(miss)) / speedSquared;
            if (halfSquared <= 0)
            {
                return;
            }

            var half = Math.Sqrt(halfSquared);
            stretch = new Stretch(new Crossing(closest - half, (miss - half * drift) / radius), new Crossing(closest + half, (miss + half * drift) / radius));
        }
        else if (offset.Dot(offset) >= radius * radius)
        {
            return;
        }

        if (stretch.Clip(height, climb, 0, length, axis))
        {
            stretch.AddTo(crossings);
        }
    }
}
