using Workbench.Host.Planning;
using Workbench.Host.Reports.Answers;
using Workbench.Host.Tui.Background;

namespace Workbench.Host.Tui.Screens;

/// <summary>A solve or a what-if study under way, off the UI thread. Quitting stops it.</summary>
internal sealed class PlanWork(Session session, PlanRequest request, bool whatIf)
{
    private volatile Func<string> progress = () => "Reading…";
    private Action? stop;

    public string Progress => progress();

    public void Start(Action<PlanOutcome> done, Action<string> failed)
    {
        // It has no timer and no wait handle, so there is nothing to dispose.
        var source = new CancellationTokenSource();
        stop = source.Cancel;
        session.Change(whatIf ? "What-if" : "Solving", _ => Run(source.Token), done, failed);
    }

    public void Stop() => stop?.Invoke();

    private PlanOutcome Run(CancellationToken stopped)
    {
        using var quitting = session.Closing.Register(Stop);
        using var planner = new Planner(session.Workspace.Catalog, request);
        List<string> doubts = [];
        var watcher = new Watcher(doubts.Add);
        progress = () => AnswerSummary.Progress(watcher.Progress, planner.Named);
        var savings = whatIf ? planner.WhatIf(watcher, stopped) : null;
        var answer = savings?.Plan ?? planner.Solve(watcher, stopped);
        var lines = savings is null
            ? AnswerSummary.Lines(answer, stopped.IsCancellationRequested)
            : SavingsReport.Lines(savings, stopped.IsCancellationRequested);
        return new PlanOutcome(planner.Read, answer, savings, [.. lines, .. doubts]);
    }
}
