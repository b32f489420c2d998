using System.CommandLine;
using Cfd.Results;
using Cfd.Solving;

namespace Cfd.Cli;

/// <summary><c>cfd run</c>: solves a case and writes its results.</summary>
internal sealed class RunVerb
{
    private readonly CaseOptions caseOptions;
    private readonly BackendOptions backendOptions;
    private readonly Option<string> output = new("--out") { HelpName = "DIR", Description = "The folder for the results; out/<case name> by default." };
    private readonly Option<bool> noFields = new("--no-fields") { Description = "Write no field files." };
    private readonly Option<bool> noReport = new("--no-report") { Description = "Accepted for scripts; this version writes no report." };
    private readonly Option<bool> vtu = new("--vtu") { Description = "Write fields.vtu beside fields.hdf, for other viewers than ParaView." };

    private RunVerb(Verb verb)
    {
        caseOptions = new CaseOptions(verb);
        verb.Add(output);
        backendOptions = new BackendOptions(verb);
        verb.Add(noFields);
        verb.Add(noReport);
        verb.Add(vtu);
    }

    public static Verb Create()
    {
        var verb = new Verb(
            "run",
            "Solve a case; write summary.json and the fields.",
            "cfd run cases/heat-sink.yaml",
            "cfd run cases/heat-sink.yaml --set inlets.in.flow=50ml/min --set mesh.cells_across=16 --out out/fine");
        verb.SetAction(new RunVerb(verb).Run);
        return verb;
    }

    private int Run(ParseResult parsed)
    {
        string[] fieldFiles = parsed.GetValue(noFields) ? [] : parsed.GetValue(vtu) ? [ResultFolder.HdfFile, ResultFolder.VtuFile] : [ResultFolder.HdfFile];

        // Reading and meshing leave a core idle.
        new Thread(() => ResultFolder.WarmUp(fieldFiles.Length > 0)) { IsBackground = true }.Start();
        var problem = caseOptions.Read(parsed);
        using var backend = backendOptions.Open(parsed);
        using var folder = new ResultFolder(parsed.GetValue(output) ?? Path.Combine("out", caseOptions.Name(parsed)));
        Outcome outcome;
        using (var progress = new ProgressLine())
        {
            outcome = Simulation.Run(problem, backend, progress.Show);
        }

        if (fieldFiles.Length > 0)
        {
            folder.StageFields(outcome.Fields(), fieldFiles);
        }

        var summary = outcome.Summary with { Seconds = CommandClock.Seconds };
        folder.CommitRun(summary);
        Printout.Warn(summary.Warnings);
        Console.Out.Write(SummaryText.Of(caseOptions.Name(parsed), summary, Array.ConvertAll([ResultFolder.SummaryFile, .. fieldFiles], folder.PathOf)));
        if (!summary.Converged)
        {
            Console.Error.WriteLine("error: The run did not converge. Its results are written and marked so; do not rely on them.");
        }

        return (int)(summary.Converged ? ExitCode.Success : ExitCode.NotConverged);
    }
}
