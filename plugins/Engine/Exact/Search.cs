using System.Runtime.ExceptionServices;
using Workbench.Engine.Separation;
using Workbench.Toolkit;

namespace Workbench.Engine.Exact;

/// <summary>
/// Branch and cut on one residue, for every tree that beats the incumbent and costs at most a horizon. It follows a promising side
/// down, and otherwise takes the best open node. Its threads share the open nodes.
/// </summary>
internal sealed class Search
{
    public const long Unlimited = long.MaxValue / 2;

    /// <summary>It counts finer units of work than the heuristics do.</summary>
    public const int WorkPerCredit = 4;

    // Solutions are rounded to trees with this share of the work, and more while that succeeds.
    private const double RoundingShare = 0.15;

    // Starting threads pays only on a search of some size.
    private const int NodesAlone = 4;

    // A side is followed while its estimate lies within this share of the way from the best open node's to the ceiling.
    private const double Plunge = 0.3;

    private readonly List<Node> open = [];
    private readonly List<Node> taken = [];
    private readonly List<Worker> workers = [];
    private readonly long horizon;
    private SplitMix random;
    private long bytes;
    private int ids;
    private long credited;
    private double roundingDue = 300_000;
    private bool gaveUp;
    private bool stopped;
    private ExceptionDispatchInfo? failure;

    public Search(Setup setup, Residue residue, long horizon, Effort effort, ulong seed, Certificate? certificate = null)
    {
        (Setup, Residue, Effort, this.horizon, random) = (setup, residue, effort, horizon, new SplitMix(seed));
        Log = certificate is null ? null : new SearchLog(certificate, residue);
        Opening = new Opening(residue, residue.OpenAmong(setup.Incumbent.Tree), random.NextBits());
        workers.Add(new Worker(this, random.NextBits()));
        if (residue.EdgesNeeded == 0)
        {
            Offer([]);
        }
        else
        {
            open.Add(new Node(NextId(), null, null, IsUpper: false, Bound: 0, Estimate: 0, Depth: 0));
        }
    }

    public Setup Setup { get; }

    public Residue Residue { get; }

    public Effort Effort { get; }

    public Opening Opening { get; }

    public SearchLog? Log { get; }

    /// <summary>Told, on the first thread, whenever the bound may have risen.</summary>
    public Action<long>? OnBound { get; init; }

    /// <summary>Told, on the first thread, of the work that it has done since it last was.</summary>
    public Action<long>? OnWork { get; init; }

    /// <summary>Given, on the first thread, a spanning tree near a solution to make a legal one of. It returns its work.</summary>
    public Func<Edge[], long>? OnTree { get; init; }

    public long Work => workers[0].Work;

    public long Nodes => workers[0].Nodes;

    /// <summary>The most that the open edges of a sought tree cost.</summary>
    public Int128 Ceiling => Residue.Ceiling(MostCost);

    private long MostCost => Math.Min(horizon, Setup.Incumbent.Cost - 1);

    /// <summary>Goes on until no node is open, and says so, or until the first thread has done some more nodes or all its work.</summary>
    public bool Run(int threads, long mostNodes)
    {
        var lastNode = Nodes + mostNodes;
        stopped = false;
        Serve(workers[0], threads == 1 ? lastNode : Math.Min(lastNode, Nodes + NodesAlone));
        var helpers = new Thread[open.Count == 0 || Nodes >= lastNode || failure is not null ? 0 : threads - 1];
        stopped = helpers.Length == 0;
        for (var i = 0; i < helpers.Length; i++)
        {
            if (workers.Count == i + 1)
            {
                workers.Add(new Worker(this, random.NextBits()));
            }

            var worker = workers[i + 1];
            helpers[i] = new Thread(() => Serve(worker, Unlimited)) { IsBackground = true };
            helpers[i].Start();
        }

        Serve(workers[0], lastNode);
        Array.ForEach(helpers, helper => helper.Join());
        failure?.Throw();
        return open.Count == 0 && !gaveUp;
    }

    public int NextId() => Interlocked.Increment(ref ids);

    /// <summary>Offers the incumbent the tree of some open edges, and says whether it is the best so far.</summary>
    public bool Offer(ReadOnlySpan<int> edges)
    {
        var before = Setup.Incumbent.Cost;
        Setup.Incumbent.Offer(Residue.Complete(edges));
        return Setup.Incumbent.Cost < before;
    }

    /// <summary>Called before each round. The first thread does other things here, and gives up when its work is spent.</summary>
    public bool GoesOn(Worker worker)
    {
        if (worker == workers[0])
        {
            OnWork?.Invoke((Work - credited) / WorkPerCredit);
            (credited, gaveUp) = (Work, Work > Effort.MostWork);
        }

        return !gaveUp;
    }

    /// <summary>Has a tree made from a solution, if one is due.</summary>
    public void Round(Worker worker, Support support)
    {
        if (worker == workers[0] && OnTree is not null && Work > roundingDue && Rounding.Tree(support, Setup.Instance.Limits, ref random) is { } tree)
        {
            var before = Setup.Incumbent.Cost;
            var work = WorkPerCredit * OnTree(tree);
            roundingDue = Work + (Setup.Incumbent.Cost < before ? 0 : work / RoundingShare);
        }
    }

    /// <summary>Takes a bound on the whole residue.</summary>
    public void Progress(long bound) => OnBound?.Invoke(Math.Min(bound, horizon + 1));

    public void ReportCounts()
    {
        foreach (var worker in workers)
        {
            Setup.Context.Count("nodes", worker.Nodes);
            Setup.Context.Count("branches", worker.Branches);
            Setup.Context.Count("cuts", worker.Cuts);
            Setup.Context.Count("pivots", worker.Pivots);
            Setup.Context.Count("work", worker.Work);
        }
    }

    private void Serve(Worker worker, long lastNode)
    {
        try
        {
            for (var first = default(Node); Take(first, gaveUp || worker.Nodes >= lastNode, out var least) is { } node;)
            {
                if (worker == workers[0])
                {
                    Progress(least);
                }

                (first, var second) = worker.Expand(node);
                lock (open)
                {
                    taken.Remove(node);
                    if (first is not null)
                    {
                        open.Add(second!);
                        open.Add(first);
                        bytes += 2 * first.Bytes;
                    }

                    Monitor.PulseAll(open);
                }
            }
        }
        catch (Exception exception)
        {
            lock (open)
            {
                (failure, stopped) = (failure ?? ExceptionDispatchInfo.Capture(exception), true);
                Monitor.PulseAll(open);
            }
        }
    }

    /// <summary>Waits for a node, and gives the least bound of all that are left. Null means that it is time to stop.</summary>
    private Node? Take(Node? child, bool stop, out long least)
    {
        lock (open)
        {
            stopped |= stop;
            for (DropClosed(); open.Count == 0 && taken.Count > 0 && !stopped; DropClosed())
            {
                Monitor.Wait(open);
            }

            least = long.MaxValue;
            if (open.Count == 0 || stopped)
            {
                Monitor.PulseAll(open);
                return null;
            }

            var (best, next) = (open.Count - 1, -1);
            for (var i = open.Count - 1; i >= 0; i--)
            {
                // Among nodes that may reach the same whole cost, the latest is nearest to a tree.
                best = Math.Ceiling(open[i].Estimate - 0.05) < Math.Ceiling(open[best].Estimate - 0.05) ? i : best;
                (next, least) = (ReferenceEquals(open[i], child) ? i : next, Math.Min(least, open[i].Bound));
            }

            foreach (var other in taken)
            {
                least = Math.Min(least, other.Bound);
            }

            var reach = open[best].Estimate + (Plunge * (Linear.FixedPoint.ToDouble(Ceiling) - open[best].Estimate));
            var place = bytes > Setup.Context.MemoryLimitBytes / 8 || Setup.Incumbent.Tree is null ? open.Count - 1
                : next >= 0 && child!.Estimate <= reach ? next : best;
            var node = open[place];
            open.RemoveAt(place);
            taken.Add(node);
            bytes -= node.Bytes;
            return node;
        }
    }

    private void DropClosed()
    {
        var (most, kept) = (MostCost, 0);
        for (var i = 0; i < open.Count; i++)
        {
            open[kept] = open[i];
            (kept, bytes) = open[i].Bound <= most ? (kept + 1, bytes) : (kept, bytes - open[i].Bytes);
        }

        open.RemoveRange(kept, open.Count - kept);
    }
}
