using Cfd.Input;

namespace Cfd.Cases;

/// <summary>Reads a case file and makes every check that needs no grid. Overrides are KEY=VALUE, applied in order.</summary>
internal static class CaseReader
{
    public const int MaxBytes = 16 << 20;

    private const int Format = 1;

    private static readonly string[] Keys =
    [
        "format", "length_unit", Scope.ParametersKey, "coolant", "solids", "passages", "inserts", "symmetry",
        "inlets", "outlets", "heaters", "walls", "sections", "probes", "mesh", "solver", "physics",
    ];

    /// <summary>Keys of the format that this version cannot solve, each with what it stands for.</summary>
    private static readonly string[][] Unsolved =
        [["device", "passive two-phase devices"], ["time", "transients"], ["contacts", "contact resistances"]];

    private static readonly string[] Sides = ["x-", "x+", "y-", "y+", "z-", "z+"];

    public static Case Read(string path, IReadOnlyList<string> overrides)
    {
        List<string> warnings = [];
        var read = Parse(TextFile.Read(path, MaxBytes, warnings), path, overrides);
        return read with { Warnings = [.. warnings, .. read.Warnings] };
    }

    /// <summary>The file's values, with the overrides written in.</summary>
    public static YamlMap Tree(string text, string path, IReadOnlyList<string> overrides)
    {
        var tree = YamlTree.Parse(text, path) switch
        {
            YamlMap map => map,
            YamlText { Text: "" } => throw new InputException(new Origin(path, 1, ""), "The file is empty.", "Start from one of the examples in cases/."),
            var other => throw new InputException(
                new Origin(path, other.Line, ""), "This is not a case file.", "A case is YAML with keys such as 'solids:' and 'passages:'."),
        };
        foreach (var assignment in overrides)
        {
            tree = Overrides.Apply(tree, assignment, Keys);
        }

        return tree;
    }

    /// <summary>The path names the case in messages, and is where the files that it refers to are looked for.</summary>
    public static Case Parse(string text, string path, IReadOnlyList<string> overrides)
    {
        var tree = Tree(text, path, overrides);
        var scope = new Scope(tree, path);
        RefuseWhatIsNotSolved(tree, scope);
        var root = new Node(tree, "", scope).Mapping(Keys);
        scope.LengthUnit = root.Optional("length_unit")?.LengthUnit();
        var parts = ReadGeometry(root);
        var read = OpeningReader.AddTo(new Case(new Origin(path, 0, "")), root, parts) with
        {
            Text = text,
            Solids = parts.Solids,
            Passages = parts.Passages,
            Inserts = parts.Inserts,
            Sections = parts.Sections,
            TreeArea = parts.TreeArea,
            Heaters = [.. root.Items("heaters").Select((node, index) => HeatReader.ReadHeater(node, index, parts))],
            Walls = [.. root.Items("walls").Select(HeatReader.ReadWall)],
            Probes = [.. root.Items("probes").Select(ReadProbe)],
            Symmetry = GeneratedPart.WithMirror(ReadSymmetry(root), parts),
            CellsAcross = ReadCellsAcross(root),
            MaxIterations = root.Optional("solver")?.Mapping("max_iterations").Optional("max_iterations")?.Count(),
            Warnings = parts.Warnings,
        };
        CheckPhysics(root);
        CheckNames(read);
        ScaleCheck.Run(read);
        parts.Warnings.AddRange(scope.Unused.Select(name => $"The parameter '{name}' is not used."));
        return read;
    }

    // Before the other keys are looked at, since a later format or a device has keys of its own.
    private static void RefuseWhatIsNotSolved(YamlMap tree, Scope scope)
    {
        if (tree.Find("format") is { } pair && new Node(pair.Value, "format", scope) is { IsBlank: false } format && format.Count() != Format)
        {
            throw format.Error($"The file is in format {format.Count()}, and this version reads format {Format}.", "Use a newer version of cfd.");
        }

        foreach (var unsolved in Unsolved)
        {
            if (tree.Find(unsolved[0])?.Key is { } key)
            {
                throw new InputException(new Origin(key.File, key.Line, unsolved[0]), $"This version does not solve {unsolved[1]}.", $"Remove '{unsolved[0]}'.");
            }
        }
    }

    private static CaseParts ReadGeometry(Mapping root)
    {
        var parts = new CaseParts();
        parts.Solids.AddRange(root.Items("solids").Select((node, index) => ReadSolid(node, "solid", index)));
        foreach (var node in root.Items("passages"))
        {
            PassageReader.Read(node, parts);
        }

        parts.Inserts.AddRange(root.Items("inserts").Select((node, index) => ReadSolid(node, "insert", index)));
        parts.Sections.AddRange(root.Items("sections").Select(ReadSection));
        return parts.Solids.Count + parts.Passages.Count > 0 ? parts : throw root.Error("The case has nothing to solve.", "Add 'solids', 'passages' or both.");
    }

    private static Solid ReadSolid(Node node, string kind, int index)
    {
        var entry = node.Mapping(["name", "material", .. ShapeReader.Keys]);
        return new Solid(entry.Origin, Names.Of(entry, kind, index), MaterialReader.ReadSolid(entry["material"]), ShapeReader.Read(entry));
    }

    private static Section ReadSection(Node node, int index)
    {
        var entry = node.Mapping("name", "from", "to");
        return new Section(entry.Origin, Names.Of(entry, "section", index), entry.Rectangle());
    }

    private static Probe ReadProbe(Node node, int index)
    {
        var entry = node.Mapping("name", "at");
        return new Probe(entry.Origin, Names.Of(entry, "probe", index), entry["at"].Point());
    }

    private static List<int> ReadSymmetry(Mapping root)
    {
        List<int> sides = [];
        foreach (var node in root.Items("symmetry"))
        {
            var text = node.Text();
            var side = Array.FindIndex(Sides, known => known.Equals(text, StringComparison.OrdinalIgnoreCase));
            if (side < 0 || sides.Contains(side))
            {
                throw node.Error($"{Spelling.Quote(text)} is {(side < 0 ? "not a side of the bounding box" : "given twice")}.", $"List any of {Spelling.List(Sides)}, each once.");
            }

            sides.Add(side);
        }

        return sides;
    }

    private static double? ReadCellsAcross(Mapping root)
    {
        if (root.Optional("mesh")?.Mapping("cells_across").Optional("cells_across") is not { } node)
        {
            return null;
        }

        return node.Number() is >= 2 and var cells ? cells : throw node.Error($"{Spelling.Quote(node.Text())} is too few cells across a passage.", "Give at least 2.");
    }

    private static void CheckPhysics(Mapping root)
    {
        var physics = root.Optional("physics")?.Mapping("turbulence", "gravity");
        physics?.Refuse("gravity", "This version does not solve buoyancy.", "Remove 'gravity'.");
        if (physics?.Optional("turbulence") is { } model && model.Word("auto", "laminar", "sst") == "sst")
        {
            throw model.Error("This version solves laminar flow only.", "Use 'laminar' or 'auto'.");
        }
    }

    private static void CheckNames(Case read)
    {
        Names.RefuseRepeats(read.Solids.Concat(read.Inserts), solid => solid.Name, solid => solid.Origin);
        Names.RefuseRepeats(read.Inlets, inlet => inlet.Name, inlet => inlet.Origin);
        Names.RefuseRepeats(read.Outlets, outlet => outlet.Name, outlet => outlet.Origin);
        Names.RefuseRepeats(read.Heaters, heater => heater.Name, heater => heater.Origin);
        Names.RefuseRepeats(read.Walls, wall => wall.Name, wall => wall.Origin);
        Names.RefuseRepeats(read.Sections, section => section.Name, section => section.Origin);
        Names.RefuseRepeats(read.Probes, probe => probe.Name, probe => probe.Origin);
    }
}
