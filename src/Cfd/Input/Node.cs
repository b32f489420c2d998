namespace Cfd.Input;

/// <summary>One value of an input file, which knows where it stands. Each method reads it as one kind of thing, in SI, or throws.</summary>
internal sealed class Node
{
    private readonly YamlValue value;
    private readonly Scope scope;

    public Node(YamlValue written, string entry, Scope scope)
    {
        Origin = new Origin(written.File, written.Line, entry);
        value = scope.Resolve(written, Origin);
        this.scope = scope;
        if (!ReferenceEquals(value, written))
        {
            // The mistake is most likely where the parameter got its value.
            Origin = new Origin(value.File, value.Line, entry);
        }
    }

    public Origin Origin { get; }

    public bool IsList => value is YamlList;

    public bool IsMapping => value is YamlMap;

    public bool IsBlank => value is YamlText { Text: "" };

    /// <summary>The name that a list entry goes by, if it has one.</summary>
    public static string? NameOf(YamlValue item) => (item as YamlMap)?.Find("name")?.Value is YamlText { Text: not "" and var name } ? name : null;

    public InputException Error(string cause, string remedy) => new(Origin, cause, remedy);

    /// <summary>Keys and values. Any key but those listed is refused.</summary>
    public Mapping Mapping(params string[] keys) => value is YamlMap map
        ? new Mapping(map, Origin, scope, keys)
        : throw Error($"This is {Kind()}, where keys and values are needed.", $"Write {{key: value, ...}}; the keys are {string.Join(", ", keys)}.");

    public IReadOnlyList<Node> Items()
    {
        var list = value as YamlList
            ?? throw Error($"This is {Kind()}, where a list is needed.", "Start each entry on its own line with '- ', or write [a, b].");
        var items = new Node[list.Items.Count];
        for (var index = 0; index < items.Length; index++)
        {
            items[index] = new Node(list.Items[index], $"{Origin.Entry}.{NameOf(list.Items[index]) ?? $"{index}"}", scope);
        }

        return items;
    }

    /// <summary>A list of a fixed length, whose <paramref name="form"/> is like "[x, y]".</summary>
    public IReadOnlyList<Node> Items(int count, string form) => value is YamlList list && list.Items.Count == count
        ? Items()
        : throw Error($"This is {Kind()}, where {count} values are needed.", $"Write {form}, with a point for decimals.");

    public string Text() => value is YamlText { Text: not "" and var text } ? text : throw Error($"This is {Kind()}, where one value is needed.", "Give a single value.");

    /// <summary>One of the words, spelt as it is listed.</summary>
    public string Word(params string[] words)
    {
        var text = Text();
        return Array.Find(words, word => Spelling.Same(word, text)) ?? throw Error($"{Spelling.Quote(text)} is not known here.", Spelling.Remedy(text, words));
    }

    public bool Flag() => Word("true", "false", "yes", "no") is "true" or "yes";

    /// <summary>A path, taken from the folder of the file that names it.</summary>
    public string FilePath() => Path.Combine(scope.Folder, Text().Replace('\\', '/'));

    /// <summary>The value with whatever unit it has, for a key that takes more than one kind.</summary>
    public Quantity Evaluate() => new Expression(Text(), Origin, scope).Evaluate();

    public double Quantity(Measure measure)
    {
        var quantity = Evaluate();
        if (quantity.Dimension == measure.Dimension || (quantity.IsBare && measure.BareIsSI))
        {
            return quantity.Value;
        }

        var isLength = ReferenceEquals(measure, Measure.Length);
        if (quantity.IsBare && isLength && scope.LengthUnit is { } unit)
        {
            return quantity.Value * unit;
        }

        throw quantity.IsBare
            ? Error($"{Spelling.Quote(Text())} has no unit.", $"Give {measure.Name} in {measure.UsualUnits}{(isLength ? ", or put 'length_unit: mm' at the top of the file" : "")}.")
            : Error($"{Spelling.Quote(Text())} is not {measure.Name}.", measure.UsualUnits.Length > 0 ? $"Give it in {measure.UsualUnits}." : "Leave the unit out.");
    }

    public double Positive(Measure measure) =>
        Quantity(measure) is > 0 and var positive ? positive : throw Error($"{Spelling.Quote(Text())} is not above zero.", "Give a positive value.");

    public double NotNegative(Measure measure) =>
        Quantity(measure) is >= 0 and var amount ? amount : throw Error($"{Spelling.Quote(Text())} is negative.", "Give zero or a positive value.");

    public double Number() => Quantity(Measure.Number);

    public double Length() => Quantity(Measure.Length);

    public double PositiveLength() => Positive(Measure.Length);

    /// <summary>In radians.</summary>
    public double Angle() => Quantity(Measure.Angle);

    public double Temperature() => Quantity(Measure.Temperature) is > 0 and var kelvin
        ? kelvin
        : throw Error($"{Spelling.Quote(Text())} is not above absolute zero.", "Check the value and its unit.");

    public int Count(int least = 1, int most = int.MaxValue)
    {
        var number = Number();
        var whole = Math.Round(number);
        return Math.Abs(number - whole) < 1e-9 && whole >= least && whole <= most
            ? (int)whole
            : throw Error($"{Spelling.Quote(Text())} will not do as a count.", $"Give a whole number {(most < int.MaxValue ? $"from {least} to {most}" : $"of at least {least}")}.");
    }

    /// <summary>The metres in a unit that is named alone, such as "mm".</summary>
    public double LengthUnit()
    {
        var text = Text();
        return Units.Find(text) is { } unit && unit.Dimension == Measure.Length.Dimension
            ? unit.Factor
            : throw Error($"{Spelling.Quote(text)} is not a unit of length.", $"Use {Measure.Length.UsualUnits}.");
    }

    private string Kind() => value switch
    {
        YamlList list => $"a list of {list.Items.Count}",
        YamlText { Text: "" } => "blank",
        YamlText text => Spelling.Quote(text.Text),
        _ => "a set of keys",
    };
}
