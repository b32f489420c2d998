using Cfd.Input;
using Cfd.Materials;

namespace Cfd.Cases;

/// <summary>Reads the coolant, the inlets and the outlets, which a case has exactly when it has passages.</summary>
internal static class OpeningReader
{
    public static Case AddTo(Case read, Mapping root, CaseParts parts)
    {
        if (parts.Passages.Count == 0)
        {
            foreach (var key in new[] { "inlets", "outlets", "sections" })
            {
                if (root.Items(key) is [var first, ..])
                {
                    throw first.Error("The case has no passages, so there is no coolant here.", $"Add 'passages', or remove '{key}'.");
                }
            }

            root.Refuse("coolant", "The case has a coolant but no passages.", "Add 'passages', or remove 'coolant' to solve conduction alone.");
            return read;
        }

        var passages = root["passages"];
        var entries = root.Items("inlets")
            .Select(node => node.Mapping("name", "at", "flow", "velocity", "pressure", "pump", "temperature", "profile")).ToList();
        if (entries.Count == 0)
        {
            throw passages.Error("The passages have no inlet.", "Add 'inlets:' with an entry like {name: in, at: [0, 1, 2], flow: 30 ml/min, temperature: 20 degC}.");
        }

        var coolant = MaterialReader.ReadCoolant(
            root.Optional("coolant") ?? throw passages.Error("The passages have no coolant.", "Add one, like 'coolant: water'."),
            entries[0]["temperature"],
            parts.Warnings);
        var inlets = entries.Select((entry, index) => ReadInlet(entry, index, coolant, parts.InletPorts)).ToList();
        if (parts.InletPorts is [var spare, ..])
        {
            throw new InputException(
                spare.Origin, $"Nothing flows into the port '{spare.Name}'.", $"Add {{name: {spare.Name}, flow: ..., temperature: ...}} to 'inlets', with no 'at'.");
        }

        var outlets = root.Items("outlets").Select((node, index) => ReadOutlet(node, index, parts.OutletPorts)).ToList();
        outlets.AddRange(parts.OutletPorts.Select(port => new Outlet(port.Origin, port.Name, port.At, 0)));
        if (outlets.Count == 0)
        {
            throw passages.Error("The passages have no outlet.", "Add 'outlets:' with an entry like {name: out, at: [30, 1, 2]}.");
        }

        if (inlets.Find(inlet => inlet.Drive == InletDrive.Pressure && outlets.TrueForAll(outlet => inlet.Value <= outlet.Pressure)) is { } idle)
        {
            throw new InputException(idle.Origin, "The inlet's pressure is above no outlet's, so nothing would flow in.", "Raise it; pressures are gauge.");
        }

        return read with { Coolant = coolant, Inlets = inlets, Outlets = outlets };
    }

    private static Inlet ReadInlet(Mapping entry, int index, Coolant coolant, List<Port> ports)
    {
        entry.Refuse("pump", "This version does not solve pump curves.", "Give the inlet a 'flow', a 'velocity' or a 'pressure'.");
        var key = entry.OneOf("flow", "velocity", "pressure");
        var node = entry[key];
        var value = key switch
        {
            "velocity" => node.Positive(Measure.Velocity),
            "pressure" => node.Quantity(Measure.Pressure),
            _ when node.Evaluate().Dimension == Measure.MassFlow.Dimension => node.Positive(Measure.MassFlow) / coolant.Density,
            _ => node.Positive(Measure.VolumeFlow),
        };
        var drive = key == "flow" ? InletDrive.VolumeFlow : key == "velocity" ? InletDrive.Velocity : InletDrive.Pressure;
        var port = Locate(entry, Names.Of(entry, "inlet", index), ports);
        var isDeveloped = entry.Optional("profile")?.Word("uniform", "developed") == "developed";
        return new Inlet(entry.Origin, port.Name, port.At, drive, value, entry["temperature"].Temperature(), isDeveloped);
    }

    private static Outlet ReadOutlet(Node node, int index, List<Port> ports)
    {
        var entry = node.Mapping("name", "at", "pressure");
        var port = Locate(entry, Names.Of(entry, "outlet", index), ports);
        return new Outlet(entry.Origin, port.Name, port.At, entry.Optional("pressure")?.Quantity(Measure.Pressure) ?? 0);
    }

    // The entry's own point, or a generated port, which leaves the list.
    private static Port Locate(Mapping entry, string name, List<Port> ports)
    {
        var port = ports.Find(candidate => Spelling.Same(candidate.Name, name));
        if (entry.Has("at") || ports.Count == 0)
        {
            ports.RemoveAll(candidate => ReferenceEquals(candidate, port));
            return new Port(entry.Origin, name, entry["at"].Point());
        }

        port ??= ports.Count == 1
            ? ports[0]
            : throw entry.Error($"There is no 'at', and no port is named '{name}'.", Spelling.Remedy(name, ports.ConvertAll(known => known.Name)));
        ports.Remove(port);
        return entry.Has("name") ? port with { Name = name } : port;
    }
}
