using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using Workbench.Host.Execution.Platforms;
using Workbench.Host.Instances;
using Workbench.Host.Instances.Writing;

namespace Workbench.Host.Execution.Child;

/// <summary>A solver program could not be run, or exited with an error before its time was up.</summary>
internal sealed class ProgramFailedException(Ending ending, string message) : Exception(message)
{
    public Ending Ending => ending;
}

/// <summary>A program in any language, dressed as a solver so that it meets the same limits and checks as a DLL.</summary>
internal sealed class ProgramSource(string manifestPath, string scratch) : ISolverSource, ISolver
{
    private readonly ProgramManifest manifest = ProgramManifest.Read(manifestPath);
    private byte[] input = [];

    public SolverInfo Info => manifest.Info;

    public Process? Running { get; private set; }

    public ISolver Create(Instance instance)
    {
        if (InstanceWriter.WhyNot(instance, manifest.Input) is null)
        {
            CopyFolder();
            using var text = new MemoryStream();
            InstanceWriter.Write(new NamedInstance("instance", instance), manifest.Input, text, scaled: true);
            input = text.ToArray();
        }

        return this;
    }

    public string? Declines(Instance instance, Parameters parameters) =>
        InstanceWriter.WhyNot(instance, manifest.Input) is { } reason ? $"Its input format cannot hold the instance: {reason}." : null;

    public void Solve(Instance instance, ISolveContext context)
    {
        var run = (SolveContext)context;
        using var program = Running = Start(run);
        program.Exited += (_, _) => KillLeftovers(program);
        program.EnableRaisingEvents = true;
        var (pipe, bytes) = (program.StandardInput.BaseStream, input);
        new Thread(() => Feed(pipe, bytes)) { IsBackground = true }.Start();
        using var ending = context.Cancellation.Register(() => Platform.Current.AskToEnd(program));

        var output = new ProgramOutput(instance, run);
        output.Read(program.StandardOutput);
        program.WaitForExit();
        var inTime = context.TimeLeft > TimeSpan.Zero;
        if (program.ExitCode == 0)
        {
            output.Close(complete: inTime, proves: inTime && Info.Kind == SolverKind.Exact);
        }
        else if (inTime)
        {
            throw new ProgramFailedException(Ending.Crashed, Deaths.Explain(program.ExitCode, ""));
        }
    }

    private static void Feed(Stream pipe, byte[] bytes)
    {
        try
        {
            using (pipe)
            {
                pipe.Write(bytes);
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // The program need not read all of its input.
        }
    }

    private void CopyFolder()
    {
        try
        {
            var folder = Path.GetDirectoryName(manifestPath)!;
            Folders.TryDelete(scratch);
            Folders.Copy(folder, ProgramManifest.FilesIn(folder), scratch);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new ProgramFailedException(
                Ending.Unprepared, $"Its scratch copy cannot be made: {error.Message.TrimEnd('.')}. Free some space there, or set TMPDIR.");
        }
    }

    /// <summary>What a program leaves running would hold its output open for ever.</summary>
    private void KillLeftovers(Process program)
    {
        if (Running == program)
        {
            Platform.Current.KillDescendants(null);
        }
    }

    private Process Start(SolveContext run)
    {
        var values = run.Parameters.Values.ToDictionary(pair => pair.Key, pair => Parameter.Format(pair.Value));
        values["seed"] = Parameter.Format(run.Seed);
        values["seconds"] = run.TimeLimit.TotalSeconds.ToString("0.###", CultureInfo.InvariantCulture);
        values["threads"] = Parameter.Format(run.Threads);
        values["memory_mb"] = Parameter.Format(run.MemoryLimitBytes >> 20);
        var command = manifest.Command(values);
        var local = Path.GetFullPath(command[0], scratch);
        try
        {
            return Process.Start(new ProcessStartInfo(command[0].Contains('/') || File.Exists(local) ? local : command[0], command.Skip(1))
            {
                WorkingDirectory = scratch,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            })!;
        }
        catch (Win32Exception error)
        {
            throw new ProgramFailedException(
                Ending.NotStarted,
                $"'{command[0]}' did not start: {new Win32Exception(error.NativeErrorCode).Message}. " +
                "Check \"command\" in solver.json, and that the program is there and executable.");
        }
    }
}
