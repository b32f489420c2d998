using Cfd.Compute;

namespace Cfd.Flow;

/// <summary>The three velocities and then the pressure in one field, so that they are accelerated as one vector.</summary>
internal readonly struct FlowState(Field whole, int slots)
{
    public Field Whole { get; } = whole;

    public FaceFields Velocities => new(Part(0), Part(1), Part(2));

    public Field Pressure => Part(3);

    /// <summary>Where a direction's velocities begin; for 3, the pressures; for 4, the end. A guard follows each.</summary>
    public static int Start(int part, int slots) => part * (slots + Field.Guard);

    private Field Part(int part) => Whole.Slice(Start(part, slots), slots);
}
