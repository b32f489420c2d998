namespace Cfd.Checkpoints;

/// <summary>A checkpoint is of this case, but was written by a version that meshes it differently.</summary>
internal sealed class OtherGridException() : Exception("The checkpoint is of another grid.");
