using Workbench.Data;
using Workbench.Host.Execution;
using Workbench.Host.Instances;
using Workbench.Host.Plugins;

namespace Workbench.Host.Authoring;

/// <summary>How a solver did on one check, from best to worst.</summary>
public enum Mark
{
    Skipped,
    Pass,
    Warning,
    Fail,
}

public sealed record Finding(string Check, Mark Mark, string? Message = null);

/// <summary>Tries a solver on edge cases, certificates, determinism and cancellation as a batch runs it, and says what to mend.</summary>
public sealed class SolverExam : IDisposable
{
    private const string HeedCancellation = "Check context.Cancellation in every long loop; a program gets SIGTERM.";

    private static readonly TimeSpan Ample = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Brief = TimeSpan.FromMilliseconds(100);

    private readonly ChildPool children = new(1);
    private readonly Plugin plugin;
    private readonly Dictionary<string, string> parameters;
    private readonly CancellationToken stop;

    /// <exception cref="InputException">There is no such solver or parameter, or the spec is a sweep.</exception>
    public SolverExam(PluginCatalog catalog, string specText, CancellationToken stop)
    {
        var spec = SolverSpec.ParseSingle(specText);
        plugin = catalog.Find(spec.Name);
        (parameters, this.stop) = (spec.Expand(plugin.Info!)[0].AsText(), stop);
    }

    /// <summary>The findings, each as soon as it is made.</summary>
    public IEnumerable<Finding> Findings()
    {
        yield return plugin.Warnings.Count == 0
            ? new Finding("build", Mark.Pass)
            : new Finding("build", Mark.Warning, string.Join(' ', plugin.Warnings));
        foreach (var edgeCase in EdgeCases.All())
        {
            yield return Try(edgeCase);
        }

        yield return TryEvidence();
        yield return TryDeterminism();
        yield return TryCancellation();
    }

    public void Dispose() => children.Dispose();

    private static (Mark, string?) Judge(RunResult result, long? optimum, int decimals, bool exact) => result.Status switch
    {
        RunStatus.Skipped => (Mark.Skipped, result.Message),
        RunStatus.Invalid or RunStatus.Crashed or RunStatus.MemoryLimit => (Mark.Fail, result.Message),
        RunStatus.Infeasible when optimum is not null => (Mark.Fail, "It claims that no tree exists, but one does."),
        _ when result.Bound > optimum => (Mark.Fail,
            $"It claims the bound {Units.Format(result.Bound.Value, decimals)}, but a tree of " +
            $"{Units.Format(optimum.Value, decimals)} exists."),
        RunStatus.TimeLimit when result.SolveMs > (Ample + RunLimits.Grace * 10).TotalMilliseconds =>
            (Mark.Fail, $"It did not end. {HeedCancellation}"),
        _ when optimum is not null && result.Tree is null =>
            (exact ? Mark.Fail : Mark.Warning, $"It found no tree, though one exists. {result.Message}".TrimEnd()),
        not (RunStatus.Optimal or RunStatus.Infeasible) when exact =>
            (Mark.Warning, "It calls itself exact but proved nothing. End with ReportBound(cost) or ReportInfeasible(reason)."),
        _ => (Mark.Pass, null),
    };

    private static bool SameTree(RunResult first, RunResult second)
    {
        static HashSet<(int, int)> Edges(RunResult result) =>
            [.. (result.Tree ?? []).Select(edge => (Math.Min(edge.U, edge.V), Math.Max(edge.U, edge.V)))];
        return Edges(first).SetEquals(Edges(second));
    }

    private Finding Try(EdgeCase edgeCase)
    {
        var worst = new Finding(edgeCase.Name, Mark.Skipped);
        foreach (var instance in edgeCase.Instances)
        {
            var result = Run(instance, Ample);
            var (mark, message) = Judge(result, EdgeCases.Optimum(instance), instance.Decimals, plugin.Info!.Kind == SolverKind.Exact);
            if (mark >= worst.Mark)
            {
                worst = new Finding(edgeCase.Name, mark, mark > Mark.Pass ? $"{message} {edgeCase.Advice}" : message);
            }

            // A solver that always uses its whole time would make the exam take minutes.
            if (mark == Mark.Fail || result.Status == RunStatus.TimeLimit)
            {
                break;
            }
        }

        return worst;
    }

    /// <summary>Asks for a certificate on one instance of each kind and on some whose limits bind, and checks what it gives.</summary>
    private Finding TryEvidence()
    {
        const string Check = "certificate";
        var (given, proofs, verified) = (0, 0, 0);
        var trials = EdgeCases.All().Select(kind => (kind.Name, Instance: kind.Instances[0]))
            .Concat(((int[])[8, 40]).Select(size => (Name: $"{size} points", Instance: EdgeCases.Points(size, 1))));
        foreach (var (name, instance) in trials)
        {
            var result = Run(instance, Ample, verify: true);
            if (result.Status is RunStatus.Invalid or RunStatus.Crashed && Run(instance, Ample).Status != result.Status)
            {
                return new Finding(Check, Mark.Fail, $"With --verify, on '{name}': {result.Message}");
            }

            given += result.VerifiedBound is not null || result.Verified ? 1 : 0;
            proofs += result.Status is RunStatus.Optimal or RunStatus.Infeasible ? 1 : 0;
            verified += result.Verified ? 1 : 0;
            if (result.Status == RunStatus.TimeLimit && (given > 0 || instance.VertexCount > 2))
            {
                break;
            }
        }

        return given > 0
            ? new Finding(Check, Mark.Pass, $"{Counts.Of(given, "bound")} verified, and {verified} of its {Counts.Of(proofs, "proof")}.")
            : new Finding(
                Check, Mark.Skipped,
                "It gives no prices and no certificate, so its bounds are only claimed. See ReportPrices, or a program's line 'prices'.");
    }

    /// <summary>Runs the largest instance that it finishes twice in one process and once in another.</summary>
    private Finding TryDeterminism()
    {
        const string Check = "determinism";
        foreach (var instance in ((int[])[40, 8, 5]).Select(size => EdgeCases.Points(size, 1)))
        {
            if (Run(instance, Ample) is not { Status: RunStatus.Optimal or RunStatus.Feasible } first)
            {
                continue;
            }

            var again = Run(instance, Ample);
            children.Dispose();
            RunResult[] repeats = [again, Run(instance, Ample)];
            return Array.TrueForAll(repeats, repeat => repeat.Status == RunStatus.TimeLimit || SameTree(first, repeat))
                ? new Finding(Check, Mark.Pass)
                : new Finding(
                    Check, Mark.Fail,
                    "One seed gave different trees. Draw from context.Random or the seed alone, and steer by neither the " +
                    "clock nor static fields.");
        }

        return new Finding(Check, Mark.Skipped, "It finished no instance by itself with a tree.");
    }

    /// <summary>Gives it larger and larger instances until it is still at work when its time is up.</summary>
    private Finding TryCancellation()
    {
        const string Check = "cancellation";
        foreach (var size in (int[])[9, 11, 40, 200, 1000, 2500])
        {
            var result = Run(EdgeCases.Points(size, 2), Brief);
            if (result.Status is RunStatus.Invalid or RunStatus.Crashed or RunStatus.MemoryLimit)
            {
                return new Finding(Check, Mark.Fail, $"On {size} vertices, with a limit of {Quantities.Exact(Brief)}: {result.Message}");
            }

            if (result.Status == RunStatus.TimeLimit)
            {
                var late = TimeSpan.FromMilliseconds(result.SolveMs) - Brief;
                var message = $"On {size} vertices it went on for {Quantities.Rough(late)} after its limit, where reports " +
                    $"count for 50ms. {HeedCancellation}";
                return late <= RunLimits.Grace
                    ? new Finding(Check, Mark.Pass)
                    : new Finding(Check, late < RunLimits.Patience * 0.9 ? Mark.Warning : Mark.Fail, message);
            }
        }

        return new Finding(Check, Mark.Skipped, $"It ended within {Quantities.Exact(Brief)} on every instance that it accepted.");
    }

    private RunResult Run(Instance instance, TimeSpan limit, bool verify = false) => children.Run(
        plugin.Files.MainPath,
        new RunOrder(Problem.Of(instance), parameters, 1, RunLimits.Default with { Time = limit, Verify = verify }),
        stop);
}
