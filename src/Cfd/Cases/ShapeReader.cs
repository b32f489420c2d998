using Cfd.Geometry;
using Cfd.Input;

namespace Cfd.Cases;

/// <summary>Reads the shape of a solid, a passage or an insert.</summary>
internal static class ShapeReader
{
    /// <summary>An entry has exactly one of these.</summary>
    public static string[] Keys { get; } = ["box"];

    public static IShape Read(Mapping entry) => new Box(entry[entry.OneOf(Keys)].Mapping("from", "to").Box());
}
