using ILGPU;

namespace Cfd.Compute;

/// <summary>One cell of one GPU thread, as ILGPU compiles it.</summary>
internal readonly struct DeviceLane(float value) : ILane<DeviceLane>
{
    public readonly float Value = value;

    public static int PacketWidth => 16;

    public static int Packet(int cell) => cell >> 4;

    public static int Lane(int cell) => cell & 15;

    public static implicit operator DeviceLane(float value) => new(value);

    public static DeviceLane operator +(DeviceLane left, DeviceLane right) => new(left.Value + right.Value);

    public static DeviceLane operator -(DeviceLane left, DeviceLane right) => new(left.Value - right.Value);

    public static DeviceLane operator *(DeviceLane left, DeviceLane right) => new(left.Value * right.Value);

    public static DeviceLane operator /(DeviceLane left, DeviceLane right) => new(left.Value / right.Value);

    public static DeviceLane Load(in Field field, int index, int offset) => new(Shared(field, index + offset));

    public static void Store(in Field field, int index, DeviceLane value, int offset) => field.View[index + offset + Field.Guard] = value.Value;

    public static DeviceLane Gather(in Field field, in Indices indices, int index) => Load(field, Shared(indices, index, 0), 0);

    public static DeviceLane Pick(in Field field, DeviceLane position) => Load(field, (int)position.Value, 0);

    public static float Shared(in Field field, int index) => field.View[index + Field.Guard];

    public static int Shared(in Indices indices, int index, int offset) => indices.View[index + offset + Field.Guard];

    public static DeviceLane MultiplyAdd(DeviceLane left, DeviceLane right, DeviceLane addend) => new(left.Value * right.Value + addend.Value);

    public static DeviceLane Min(DeviceLane left, DeviceLane right) => new(IntrinsicMath.Min(left.Value, right.Value));

    public static DeviceLane Max(DeviceLane left, DeviceLane right) => new(IntrinsicMath.Max(left.Value, right.Value));

    public static DeviceLane Abs(DeviceLane value) => new(IntrinsicMath.Abs(value.Value));

    public static DeviceLane Floor(DeviceLane value) => new(MathF.Floor(value.Value));

    public static DeviceLane Sqrt(DeviceLane value) => new(MathF.Sqrt(value.Value));

    public static DeviceLane IfPositive(DeviceLane test, DeviceLane then, DeviceLane otherwise) =>
        new(ILGPU.Util.Utilities.Select(test.Value > 0, then.Value, otherwise.Value));
}
