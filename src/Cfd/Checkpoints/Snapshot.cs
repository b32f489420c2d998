using Cfd.Compute;

namespace Cfd.Checkpoints;

/// <summary>
/// A named part of a checkpoint that is being saved or loaded. One method of each solver exchanges its state in both directions: a
/// member here takes the present value, and gives it back when saving, or the saved one when loading. The names are the file's format.
/// </summary>
internal sealed class Snapshot(CheckpointFile file, Backend backend, string prefix, CellOrder? order)
{
    public bool IsLoading => file.IsLoading;

    public Snapshot In(string name) => new(file, backend, $"{prefix}{name}/", order);

    /// <summary>The same part, ready for the fields of a grid.</summary>
    public Snapshot On(CellOrder cells) => Text("grid.txt", cells.Grid) == cells.Grid ? new(file, backend, prefix, cells) : throw new OtherGridException();

    /// <summary>A number that an older checkpoint lacks keeps its present value.</summary>
    public double Value(string name, double value) => IsLoading ? file.Numbers.GetValueOrDefault(prefix + name, value) : file.Numbers[prefix + name] = value;

    public float Value(string name, float value) => (float)Value(name, (double)value);

    public int Value(string name, int value) => (int)Value(name, (double)value);

    public bool Value(string name, bool value) => Value(name, value ? 1 : 0) != 0;

    public string Text(string name, string text)
    {
        if (IsLoading)
        {
            return file.ReadText(prefix + name) ?? throw file.Damaged();
        }

        file.WriteText(prefix + name, text);
        return text;
    }

    /// <summary>Values on the host, which a case may not have.</summary>
    public float[]? Array(string name, float[]? values, Layout layout = Layout.Slots)
    {
        if (IsLoading)
        {
            return file.ReadFloats(prefix + name) is { } gathered ? Scatter(gathered, order!.ScatteredLength(gathered.Length, layout), layout) : null;
        }

        if (values is not null)
        {
            Save(name, values.Length, layout, (start, part) => values.AsSpan(start, part.Length).CopyTo(part));
        }

        return values;
    }

    /// <summary>Values on the back end, which are loaded in place.</summary>
    public void Field(string name, in Field field, Layout layout = Layout.Slots)
    {
        if (IsLoading)
        {
            backend.Write(field, Scatter(file.ReadFloats(prefix + name) ?? throw file.Damaged(), field.Length, layout));
        }
        else
        {
            var whole = field;
            Save(name, field.Length, layout, (start, part) => backend.Read(whole.Slice(start, part.Length), part));
        }
    }

    private void Save(string name, int length, Layout layout, Action<int, float[]> read)
    {
        file.WriteFloats(prefix + name, order!.Gather(length, layout, read));
        Garbage.Recycle();
    }

    private float[] Scatter(float[] gathered, int length, Layout layout) =>
        gathered.Length == order!.GatheredLength(length, layout) ? order.Scatter(gathered, length, layout) : throw new OtherGridException();
}
