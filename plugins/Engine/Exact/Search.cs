using System.Runtime.ExceptionServices;
using Workbench.Engine.Separation;
using Workbench.Toolkit;

namespace Workbench.Engine.Exact;

/// <summary>Branch and cut on one residue, for every tree that beats the incumbent and costs at most a horizon.</summary>
internal sealed class Search
{
    public const long Unlimited = long.MaxValue / 2;

    /// <summary>It counts finer units of work than the heuristics do.</summary>
    public const int WorkPerCredit = 4;

    // The heuristics earn nothing from so much work for each vertex, at the start and after each quick gain.
    private const int GracePerVertex = 10000;

    // Cuts mend several places at once, where branches multiply their cases.
    private const int ManyPlaces = 4;
    private const int MostLightNodes = 200;

    // Starting threads pays only on a search of some size.
    private const int NodesAlone = 2;

    private readonly OpenNodes open;
    private readonly List<Worker> workers = [];
    private readonly long horizon;
    private readonly Effort fullEffort;
    private SplitMix random;
    private int ids;
    private long credited;
    private bool gaveUp;
    private ExceptionDispatchInfo? failure;

    public Search(Setup setup, Residue residue, long horizon, Effort effort, ulong seed, Certificate? certificate = null)
    {
        (Setup, Residue, this.horizon, random) = (setup, residue, horizon, new SplitMix(seed));
        (Log, open) = (certificate is null ? null : new SearchLog(certificate, residue), new OpenNodes(this));
        credited = Grace;
        Opening = new Opening(residue, residue.OpenAmong(setup.Incumbent.Tree), random.NextBits());
        (fullEffort, Effort) = (effort, Opening.HasShortCycles() ? effort : effort.Light());
        workers.Add(new Worker(this, random.NextBits()));
        if (residue.EdgesNeeded == 0)
        {
            Offer([]);
        }
        else
        {
            open.Replace(null, new Node(NextId(), null, null, IsUpper: false, Bound: 0, Estimate: 0));
        }
    }

    public Setup Setup { get; }

    public Residue Residue { get; }

    public Effort Effort { get; private set; }

    public Opening Opening { get; }

    public SearchLog? Log { get; }

    /// <summary>Told, on the first thread, whenever the bound may have risen.</summary>
    public Action<long>? OnBound { get; init; }

    /// <summary>Told, on the first thread, of the work that it has done since it last was.</summary>
    public Action<long>? OnWork { get; init; }

    /// <summary>Shown, on the first thread, each solution that is cut, with the work so far.</summary>
    public Action<Support, long>? OnSolution { get; init; }

    /// <summary>That of the first thread.</summary>
    public long Work => workers[0].Work;

    /// <summary>The most that a sought tree costs.</summary>
    public long MostCost => Math.Min(horizon, Setup.Incumbent.Cost - 1);

    /// <summary>The most that its open edges cost.</summary>
    public Int128 Ceiling => Residue.Ceiling(MostCost);

    private long Grace => (long)GracePerVertex * Residue.VertexCount;

    /// <summary>Goes on until no node is open, and says so, or until the first thread has done some more nodes or all its work.</summary>
    public bool Run(int threads, long mostNodes)
    {
        var (first, lastNode) = (workers[0], workers[0].Nodes + mostNodes);
        open.SetStopped(false);
        Serve(first, threads == 1 ? lastNode : Math.Min(lastNode, first.Nodes + NodesAlone));
        if (!open.IsEmpty && first.Nodes < lastNode && failure is null && !gaveUp)
        {
            open.SetStopped(false);
            var helpers = StartHelpers(threads - 1);
            Serve(first, lastNode);
            Array.ForEach(helpers, helper => helper.Join());
        }

        failure?.Throw();
        return open.IsEmpty && !gaveUp;
    }

    public int NextId() => Interlocked.Increment(ref ids);

    /// <summary>Offers the incumbent the tree of some open edges, and says whether it got cheaper.</summary>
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
            OnWork?.Invoke(Math.Max(0, Work - credited) / WorkPerCredit);
            (credited, gaveUp) = (Math.Max(credited, Work), Work > Effort.MostWork);
        }

        return !gaveUp;
    }

    /// <summary>Gives up a light effort if the search has grown large, or if its root is fractional in several places apart.</summary>
    public void Observe(Worker worker, Support? support)
    {
        if (!ReferenceEquals(Effort, fullEffort) && worker == workers[0]
            && (worker.Nodes > MostLightNodes || (worker.Nodes == 1 && support?.CountFractionalPlaces() >= ManyPlaces)))
        {
            Effort = fullEffort;
        }
    }

    /// <summary>Called after a round of cuts. While those gain quickly, the heuristics earn nothing.</summary>
    public void Round(Worker worker, Support support, bool isQuick)
    {
        if (worker == workers[0])
        {
            credited = isQuick ? Math.Max(credited, Work + Grace) : credited;
            OnSolution?.Invoke(support, Work);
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

    private Thread[] StartHelpers(int count)
    {
        while (workers.Count <= count)
        {
            workers.Add(new Worker(this, random.NextBits()));
        }

        var helpers = new Thread[count];
        for (var i = 0; i < count; i++)
        {
            var worker = workers[i + 1];
            helpers[i] = new Thread(() => Serve(worker, Unlimited)) { IsBackground = true };
            helpers[i].Start();
        }

        return helpers;
    }

    /// <summary>When one thread stops, for whatever reason, all do.</summary>
    private void Serve(Worker worker, long lastNode)
    {
        try
        {
            for (var child = default(Node); !gaveUp && worker.Nodes < lastNode && open.Take(child, out var least) is { } node;)
            {
                if (worker == workers[0])
                {
                    Progress(least);
                }

                var children = worker.Expand(node);
                open.Replace(node, children);
                child = children.Length > 0 ? children[^1] : null;
            }
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
        }

        open.SetStopped(true);
    }
}
