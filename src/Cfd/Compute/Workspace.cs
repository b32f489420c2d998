namespace Cfd.Compute;

/// <summary>Fields of one back end that are freed together.</summary>
internal sealed class Workspace(Backend backend) : IDisposable
{
    private readonly List<IDisposable> _owned = [];

    public Backend Backend { get; } = backend;

    public Field Zeros(int length)
    {
        _owned.Add(Backend.Allocate(length, out Field field));
        return field;
    }

    public Field Copy(ReadOnlySpan<float> values)
    {
        var field = Zeros(values.Length);
        Backend.Write(field, values);
        return field;
    }

    public Indices Copy(ReadOnlySpan<int> values)
    {
        _owned.Add(Backend.Allocate(values.Length, out Indices indices));
        Backend.Write(indices, values);
        return indices;
    }

    public void Dispose()
    {
        foreach (var memory in _owned)
        {
            memory.Dispose();
        }

        _owned.Clear();
    }
}
