using Workbench.Toolkit;
using Workbench.Engine.Local;

namespace Workbench.Engine;

/// <summary>
/// Looks for better trees between pieces of the proof, by local search and by searching neighbourhoods. Each earns a share of the
/// proof's work, which grows while it succeeds. Work is counted, not timed, so a seed fixes the course of a run.
/// </summary>
internal sealed class Heuristics(Setup setup, RootBound root)
{
    // Local search counts links and cuts, and this is their worth in the relaxation's units of work.
    private const int WorkPerLink = 50;
    private const int FirstLinksPerVertex = 10;
    private const int SetupLinksPerVertex = 80;
    private const long MostLinks = 4_000_000;

    // The list for neighbourhoods has this many edges at each vertex, or one for so many bytes of the memory limit.
    private const int MemoryPerEdge = 2500;
    private const double EdgesPerVertex = 4;

    private readonly int n = setup.Instance.VertexCount;
    private readonly Account localSearch = new(setup.Instance.VertexCount);
    private readonly Account regions = new(setup.Instance.VertexCount);
    private SplitMix random = new((ulong)setup.Context.Seed);
    private GuidedSearch? guided;
    private Neighbourhoods? neighbourhoods;
    private bool builtUnderFinalPrices;
    private long links = FirstLinksPerVertex * setup.Instance.VertexCount;

    public bool PricesAreFinal { get; set; }

    /// <summary>Takes note of work on the proof, and spends what that earns.</summary>
    public void Credit(long work)
    {
        if (setup.Heuristics)
        {
            Spend(work);
        }
    }

    /// <summary>Goes on until a tree meets the bound or the run is cancelled.</summary>
    public void RunOn()
    {
        while (!setup.Incumbent.IsProved)
        {
            setup.Cancellation.ThrowIfCancellationRequested();
            Spend(MostLinks);
        }
    }

    private void Spend(long work)
    {
        var incumbent = setup.Incumbent;
        for (localSearch.Earn(work); localSearch.InCredit && !incumbent.IsProved;)
        {
            var before = incumbent.Cost;
            localSearch.Pay(SearchLocally(), incumbent.Cost < before);
        }

        for (regions.Earn(builtUnderFinalPrices && incumbent.Tree is not null ? work : 0); regions.InCredit && !incumbent.IsProved;)
        {
            var before = incumbent.Cost;
            regions.Pay(SearchRegion(), incumbent.Cost < before);
        }
    }

    private long SearchLocally()
    {
        // A greedy tree under good prices is a better start than a tree that was improved under poor ones.
        var (start, spent) = builtUnderFinalPrices ? (setup.Incumbent.Tree, links) : (null, 0);
        guided ??= new GuidedSearch(setup.Instance, random.NextBits());
        setup.Incumbent.Offer(guided.Improve(start, root.Prices(), spent, setup.Incumbent.Bound, setup.Cancellation));
        setup.Cancellation.ThrowIfCancellationRequested();
        (builtUnderFinalPrices, links) = (PricesAreFinal, Math.Min(links + (spent / 2), MostLinks));
        return (spent + (SetupLinksPerVertex * n)) * WorkPerLink;
    }

    private long SearchRegion()
    {
        var before = neighbourhoods?.Work ?? 0;
        if (neighbourhoods?.TryRegion() == true)
        {
            return neighbourhoods.Work - before;
        }

        // The old list and its scratch memory go before the new ones are made.
        neighbourhoods = null;
        var size = (int)Math.Min(EdgesPerVertex * n, setup.Context.MemoryLimitBytes / MemoryPerEdge);
        var (whole, _) = root.Within(setup.Incumbent.Cost - 1, size, setup.Incumbent.Tree!);
        neighbourhoods = new Neighbourhoods(setup, whole, random.NextBits());
        return WorkPerLink * whole.Edges.Length;
    }

    /// <summary>
    /// A heuristic starts in debt, so that a quick proof never waits for it. On a large instance it may take most of the
    /// work.
    /// </summary>
    private sealed class Account(int vertices)
    {
        private const double LeastShare = 0.04;
        private const double FirstDebt = 600_000;
        private const double Reward = 1.6;
        private const double Penalty = 0.9;

        private readonly double mostShare = Math.Clamp(vertices / 2000.0, 0.4, 5);
        private double share = Math.Clamp(vertices / 20_000.0, 0.2, 1);
        private double balance = -FirstDebt;

        public bool InCredit => balance > 0;

        public void Earn(long work) => balance += share * work;

        public void Pay(long work, bool succeeded)
        {
            balance -= work;
            share = Math.Clamp(share * (succeeded ? Reward : Penalty), LeastShare, mostShare);
        }
    }
}
