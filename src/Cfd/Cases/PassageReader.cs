using Cfd.Input;

namespace Cfd.Cases;

/// <summary>Reads one entry of 'passages'.</summary>
internal static class PassageReader
{
    public static void Read(Node node, CaseParts parts)
    {
        var entry = node.Mapping(["name", .. ShapeReader.Keys]);
        parts.Passages.Add(new Passage(entry.Origin, ShapeReader.Read(entry)));
    }
}
