using Cfd.Solving;

namespace Cfd.Cli;

/// <summary>Progress on standard error: one line that is redrawn in a terminal, and a line now and then in a log.</summary>
internal sealed class ProgressLine : IDisposable
{
    private const double TerminalSeconds = 0.1;
    private const double LogSeconds = 2;

    private readonly bool isTerminal = !Console.IsErrorRedirected;
    private string stage = "";
    private double shownAt;
    private int width;

    public void Show(Progress progress)
    {
        var now = CommandClock.Seconds;
        if (progress.Stage == stage && now - shownAt < (isTerminal ? TerminalSeconds : LogSeconds))
        {
            return;
        }

        (stage, shownAt) = (progress.Stage, now);
        var line = $"{now,6:F1} s  {stage}" + (progress.Iteration > 0 ? $": iteration {progress.Iteration}, residual {progress.Residual:0.0e+0}" : "");
        if (isTerminal)
        {
            width = Math.Max(width, line.Length);
            Console.Error.Write('\r' + line.PadRight(width));
        }
        else
        {
            Console.Error.WriteLine(line);
        }
    }

    public void Dispose()
    {
        if (width > 0)
        {
            Console.Error.Write($"\r{new string(' ', width)}\r");
        }
    }
}
