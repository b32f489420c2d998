namespace Cfd.Grid;
internal static class Tune
{
    static long t0 = System.Diagnostics.Stopwatch.GetTimestamp(); static readonly bool On = Get("LAP", 0) > 0;
    public static void Lap(string n) { if (On) { Console.Error.WriteLine($"LAP {System.Diagnostics.Stopwatch.GetElapsedTime(t0).TotalMilliseconds,6:F0} {n} gc {GC.GetTotalPauseDuration().TotalMilliseconds:F0} jit {System.Runtime.JitInfo.GetCompilationTime(true).TotalMilliseconds:F0}"); t0 = System.Diagnostics.Stopwatch.GetTimestamp(); } }
    public static double Get(string name, double value) => Environment.GetEnvironmentVariable("T_" + name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : value;
}
