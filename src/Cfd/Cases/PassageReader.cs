using Cfd.Geometry;
using Cfd.Input;

namespace Cfd.Cases;

/// <summary>Reads one entry of 'passages'.</summary>
internal static class PassageReader
{
    private static readonly string[] Kinds = [.. ShapeReader.Keys, "void_of", "heat_sink", "tree"];

    public static void Read(Node node, CaseParts parts)
    {
        var entry = node.Mapping(["name", .. Kinds]);
        switch (entry.OneOf(Kinds))
        {
            case "void_of":
                parts.Passages.Add(new Passage(entry.Origin, new Box(FindSolid(entry["void_of"], parts.Solids).Shape.Bounds), IsVoid: true));
                break;
            case "heat_sink":
                HeatSinkReader.Read(entry, parts);
                break;
            case "tree":
                TreeReader.Read(entry, parts);
                break;
            default:
                parts.Passages.Add(new Passage(entry.Origin, ShapeReader.Read(entry)));
                break;
        }
    }

    private static Solid FindSolid(Node name, List<Solid> solids) =>
        solids.Find(solid => Spelling.Same(solid.Name, name.Text())) ?? throw name.Error(
            $"No solid is named {Spelling.Quote(name.Text())}.",
            solids.Count > 0 ? Spelling.Remedy(name.Text(), solids.ConvertAll(solid => solid.Name)) : "Add it under 'solids'.");
}
