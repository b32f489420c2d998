using System.Diagnostics;

namespace Cfd.Cli;

/// <summary>The time since the program began. The runtime's own start, before Main, is not in it.</summary>
internal static class CommandClock
{
    private static long start;

    public static double Seconds => Stopwatch.GetElapsedTime(start).TotalSeconds;

    public static void Start() => start = Stopwatch.GetTimestamp();
}
