using Cfd.Compute;

namespace Cfd.Cli;

/// <summary><c>cfd devices</c>: what there is to solve on, and which of it <c>--backend auto</c> takes.</summary>
internal static class DevicesVerb
{
    public static Verb Create()
    {
        var verb = new Verb("devices", "List the processors and GPUs, and say which one is used and why.", "cfd devices");
        verb.SetAction(_ => List());
        return verb;
    }

    private static int List()
    {
        var text = new Printout();
        foreach (var device in Backends.List())
        {
            text.Line($"{(device.Chosen ? '*' : ' ')} {device.Kind,-7} {device.Name}");
            if (device.Note.Length > 0)
            {
                text.Line($"{"",10}{device.Note}");
            }
        }

        Console.Out.Write(text.Gap().Line("* is what --backend auto takes.").ToString());
        return (int)ExitCode.Success;
    }
}
