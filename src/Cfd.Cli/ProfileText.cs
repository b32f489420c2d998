using Cfd.Compute;
using Cfd.Results;

namespace Cfd.Cli;

/// <summary>The tables of <c>--profile</c>.</summary>
internal static class ProfileText
{
    public static string Of(Profile profile, Yardstick yardstick, bool isDevice)
    {
        var text = new Printout().Gap();
        Stages(text, profile.Stages, isDevice);
        Kernels(text.Gap(), ProfileWriter.ByName(profile), yardstick, isDevice);
        return text.Gap().Line($"Triad {yardstick.TriadBytesPerSecond / 1e9:F1} GB/s, arithmetic peak {yardstick.OperationsPerSecond / 1e9:F1} Gop/s").ToString();
    }

    private static void Stages(Printout text, IReadOnlyList<StageCost> stages, bool isDevice)
    {
        text.Line($"{"Stage",-26}{"seconds",9}{"iterations",12}" + (isDevice ? $"{"launches",10}{"reads",8}{"writes",8}{"bytes",10}  (per iteration)" : ""));
        foreach (var stage in stages)
        {
            var (count, traffic) = ((double)stage.Iterations, stage.Traffic);
            text.Line($"{stage.Name,-26}{stage.Seconds,9:F3}" + (count > 0 ? $"{count,12}" : "") + (count > 0 && isDevice
                ? $"{traffic.Launches / count,10:F1}{traffic.Reads / count,8:F1}{traffic.Writes / count,8:F1}{traffic.Bytes / count,10:F0}"
                : ""));
        }

        text.Line($"{"total",-26}{stages.Sum(stage => stage.Seconds),9:F3}");
    }

    private static void Kernels(Printout text, KernelCost[] kernels, Yardstick yardstick, bool isDevice)
    {
        var total = kernels.Sum(kernel => kernel.Seconds);
        text.Line($"{"Kernel",-26}{"launches",9}{"seconds",9}{"share",8}" + (isDevice ? "" : $"{"GB/s",8}{"of triad",10}{"Gop/s",8}{"of peak",9}"));
        foreach (var kernel in kernels)
        {
            var (bytes, operations) = (kernel.Bytes / kernel.Seconds, kernel.Operations / kernel.Seconds);
            text.Line($"{kernel.Name,-26}{kernel.Launches,9}{kernel.Seconds,9:F3}{kernel.Seconds / total,8:P1}" + (isDevice
                ? ""
                : $"{bytes / 1e9,8:F1}{bytes / yardstick.TriadBytesPerSecond,10:P0}{operations / 1e9,8:F1}{operations / yardstick.OperationsPerSecond,9:P0}"));
        }
    }
}
