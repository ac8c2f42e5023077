using System.Diagnostics;
using Workbench.Data;

namespace Workbench.Host.Planning.WhatIf;

/// <summary>
/// Works out what one more port would save at each site. The prices of the first solve rule many sites out. Those that look hopeless
/// then get their ports all at once, which settles them together if nothing is saved. Each of the rest takes one solve, started from
/// the first tree and prices.
/// </summary>
/// <param name="plan">The first solve's answer, with a tree or with a proof that there is none.</param>
/// <param name="prices">The prices that it reported, or none.</param>
/// <param name="solve">Solves an instance within a time, from a tree and those prices.</param>
internal sealed class PortStudy(Answer plan, double[] prices, Func<Instance, TimeSpan, Edge[], RunResult> solve)
{
    // A first try gets this many fair shares of the time left, since most take far less than one.
    private const int Shares = 4;
    private static readonly TimeSpan ShortestTry = TimeSpan.FromMilliseconds(200);

    private readonly Ledger ledger = new(plan);
    private readonly Instance instance = plan.Named.Instance;
    private int solves = 1;

    public Savings Run(TimeSpan limit, Watcher watcher, CancellationToken finishEarly)
    {
        var clock = Stopwatch.StartNew();
        var failed = false;
        TimeSpan Left() => failed || finishEarly.IsCancellationRequested ? TimeSpan.Zero : limit - clock.Elapsed;
        bool InTime()
        {
            watcher.NoteSettled(ledger.Settled);
            return Left() > TimeSpan.Zero;
        }

        RunStatus Try(List<int> sites, double share)
        {
            var result = Solve(sites, TimeSpan.FromTicks(Math.Min(Left().Ticks, Math.Max(ShortestTry.Ticks, (long)(Left().Ticks * share)))));
            if (result.Status is RunStatus.Invalid or RunStatus.Crashed or RunStatus.MemoryLimit or RunStatus.Skipped)
            {
                failed = true;
                watcher.Warn($"The study ends early, as a run came out {result.Status.Word()}. {result.Message}");
            }

            return result.Status;
        }

        var open = Screen(InTime);
        for (var group = open.FindAll(LooksHopeless); group.Count > 1 && InTime();)
        {
            var proved = Try(group, (double)Shares / open.Count) is RunStatus.Optimal or RunStatus.Infeasible;
            var rest = group.FindAll(site => ledger.IsOpen(site) && !ledger.TookAPort(site));
            group = proved && rest.Count < group.Count ? rest : [];
        }

        for (var shares = Shares; (open = open.FindAll(ledger.IsOpen)).Count > 0 && InTime(); shares *= 2)
        {
            // A solver that stopped by itself would do no better with more time.
            var waiting = open.Count;
            open = open.FindAll(site => InTime() && Try([site], (double)shares / waiting--) == RunStatus.TimeLimit);
        }

        InTime();
        return ledger.Close(solves);
    }

    /// <summary>Rules out what the prices can, and notes what one swap saves. It gives the other sites, the most promising first.</summary>
    private List<int> Screen(Func<bool> inTime)
    {
        List<int> sites = [.. Enumerable.Range(0, instance.VertexCount).OrderByDescending(site => prices.ElementAtOrDefault(site))];
        if (plan.PlainCost is null)
        {
            sites.ForEach(site => ledger.TakeBound(site, Instance.NoEdge));
            return [];
        }

        var bound = new PricedBound(instance, prices);
        sites.ForEach(site => ledger.TakeBound(site, bound.Rough(site)));
        foreach (var site in sites.Where(ledger.IsOpen).TakeWhile(_ => inTime()))
        {
            ledger.TakeBound(site, bound.Close(site, ledger.Cost));
            if (ledger.IsOpen(site))
            {
                ledger.TrySwap(site);
            }
        }

        return sites.FindAll(ledger.IsOpen);
    }

    private bool LooksHopeless(int site) => !ledger.Saves(site) && (!ledger.IsFull(site) || prices.ElementAtOrDefault(site) < 1);

    private RunResult Solve(List<int> sites, TimeSpan time)
    {
        var limits = instance.Limits.ToArray();
        sites.ForEach(site => limits[site] = Math.Min(limits[site] + 1, Instance.MaxVertices));
        solves++;
        var result = solve(instance.WithLimits(limits), time, ledger.BestTree(sites[0]));
        ledger.Take(sites, result);
        return result;
    }
}
