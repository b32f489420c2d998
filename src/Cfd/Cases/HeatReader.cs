using Cfd.Input;

namespace Cfd.Cases;

/// <summary>Reads heaters and walls.</summary>
internal static class HeatReader
{
    public static Heater ReadHeater(Node node, int index, CaseParts parts)
    {
        var entry = node.Mapping("name", "face", "under", "in", "power", "flux");
        var name = Names.Of(entry, "heater", index);
        if (entry.OneOf("face", "in", "under") != "in")
        {
            var face = entry.Optional("under") is { } under ? GeneratedPart.FaceUnder(under, parts) : entry["face"].Mapping("from", "to").Rectangle();
            return entry.OneOf("power", "flux") == "power"
                ? new Heater(entry.Origin, name, face, null, entry["power"].NotNegative(Measure.Power), null)
                : new Heater(entry.Origin, name, face, null, null, entry["flux"].NotNegative(Measure.HeatFlux));
        }

        entry.Refuse("flux", "A flux needs a face, and this heater is in a solid.", "Give its 'power' instead.");
        List<Solid> solids = [.. parts.Solids, .. parts.Inserts];
        var wanted = entry["in"].Text();
        var solid = solids.FirstOrDefault(candidate => Spelling.Same(candidate.Name, wanted)) ?? throw entry["in"].Error(
            $"No solid is named {Spelling.Quote(wanted)}.",
            solids.Count > 0 ? Spelling.Remedy(wanted, [.. solids.Select(known => known.Name).Distinct()]) : "Add it under 'solids'.");
        return new Heater(entry.Origin, name, null, solid.Name, entry["power"].NotNegative(Measure.Power), null);
    }

    public static Wall ReadWall(Node node, int index)
    {
        var entry = node.Mapping("name", "face", "temperature", "h", "ambient");
        var name = Names.Of(entry, "wall", index);
        var face = entry["face"].Mapping("from", "to").Rectangle();
        if (entry.OneOf("temperature", "h") == "h")
        {
            return new Wall(entry.Origin, name, face, entry["ambient"].Temperature(), entry["h"].Positive(Measure.FilmCoefficient));
        }

        entry.Refuse("ambient", "A wall that is held at a temperature has no ambient.", "Give 'temperature' alone, or 'h' and 'ambient'.");
        return new Wall(entry.Origin, name, face, entry["temperature"].Temperature(), double.PositiveInfinity);
    }
}
