namespace Cfd.Compute;

/// <summary>
/// The number that a kernel computes with: one float on a GPU, and a SIMD vector of consecutive cells on the CPU.
/// An index is that of the first of those cells.
/// </summary>
internal interface ILane<TLane> where TLane : struct, ILane<TLane>
{
    static abstract implicit operator TLane(float value);

    static abstract TLane operator +(TLane left, TLane right);

    static abstract TLane operator -(TLane left, TLane right);

    static abstract TLane operator *(TLane left, TLane right);

    static abstract TLane operator /(TLane left, TLane right);

    static abstract TLane Load(in Field field, int index);

    static abstract void Store(in Field field, int index, TLane value);

    /// <summary>field[indices[index]] in each lane.</summary>
    static abstract TLane Gather(in Field field, in Indices indices, int index);

    /// <summary>One value that all lanes share.</summary>
    static abstract float Shared(in Field field, int index);

    /// <summary>One index that all lanes share.</summary>
    static abstract int Shared(in Indices indices, int index);

    /// <summary>left × right + addend, fused where the hardware can.</summary>
    static abstract TLane MultiplyAdd(TLane left, TLane right, TLane addend);

    static abstract TLane Min(TLane left, TLane right);

    static abstract TLane Max(TLane left, TLane right);

    static abstract TLane Abs(TLane value);

    static abstract TLane IfPositive(TLane test, TLane then, TLane otherwise);
}

/// <summary>A lane that the CPU runs.</summary>
internal interface IVectorLane<TLane> : ILane<TLane> where TLane : struct, IVectorLane<TLane>
{
    static abstract int Width { get; }

    static abstract float Element(TLane value, int lane);
}
