using System.Diagnostics;

namespace Cfd.Tests;

/// <summary>A program that has run to its end.</summary>
internal sealed record ChildProcess(int ExitCode, string Output, string Errors)
{
    public static ChildProcess Run(string program, string folder, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start)!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{program} hangs.");
        }

        return new ChildProcess(process.ExitCode, output.Result, errors.Result);
    }
}
