using Cfd.Checkpoints;

namespace Cfd.Heat;

/// <summary>
/// Notices that a flickering limiter holds a steady solve up, and freezes it, which leaves a linear equation. Only in the coldest coolant
/// may it still tighten, so that no rise turns negative. Tightening everywhere is the last resort, since it mixes heat across the flow.
/// </summary>
internal sealed class LimiterWatch(DeferredCorrection correction) : IDisposable
{
    /// <summary>A solve is held up if it has taken this long and come this close.</summary>
    private const double FewestIterations = 40, Close = 5e-4;

    /// <summary>It must also have gone this many iterations without bringing its residual to this share of the least before.</summary>
    private const double Patience = 10, Progress = 0.8;

    /// <summary>Of the largest rise.</summary>
    private const double Cold = 1e-3;

    private const int MostFrozenIterations = 60;

    private double _least = double.MaxValue;
    private int _idle;
    private int _frozen;

    /// <summary>Before each iteration, with the outcome of the last.</summary>
    public void Observe(int iteration, double residual, double largestRise)
    {
        if (correction.TightensBelow is not null)
        {
            correction.TightensBelow = ++_frozen <= MostFrozenIterations ? (float)(Cold * largestRise) : float.MaxValue;
            return;
        }

        (_least, _idle) = iteration > 1 && residual < Progress * _least ? (residual, 0) : (_least, _idle + 1);
        if (iteration > FewestIterations && _least < Close && _idle >= Patience)
        {
            correction.Freeze();
        }
    }

    public void Exchange(Snapshot snapshot) =>
        (_least, _idle, _frozen) = (snapshot.Value("least", _least), snapshot.Value("idle", _idle), snapshot.Value("frozen", _frozen));

    /// <summary>Frees the limiter, for other loads or for steps in time.</summary>
    public void Dispose() => correction.TightensBelow = null;
}
