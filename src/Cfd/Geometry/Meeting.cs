namespace Cfd.Geometry;

/// <summary>Where a line meets an edge or a triangle, which goes by its number. Sorts by distance.</summary>
internal readonly record struct Meeting(double Distance, int Item) : IComparable<Meeting>
{
    public int CompareTo(Meeting other) => Distance < other.Distance ? -1 : Distance > other.Distance ? 1 : 0;
}
