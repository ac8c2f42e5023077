using Workbench.Toolkit;
using Workbench.Toolkit.Construction;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine;

/// <summary>
/// All that the two solvers share: first trees, the root's bound, and then ever better trees under its prices. Only counts of work
/// steer it, never the clock, so a seed fixes its course. Every method throws if the run is cancelled, having reported all it found.
/// </summary>
internal sealed class AnytimeSearch(Setup setup)
{
    // From this size the greedy tree takes long enough for a careless one to be worth reporting first.
    private const int InstantTreeVertices = 2000;

    // The ascent's work for each vertex before a search gets its turn, settled or not. A small instance can do with rough prices.
    private const int MostFirstWork = 40_000;
    private const int ShortFirstWork = 3000;

    private const int AscentPerGlance = 2;
    private const int MostIdleStages = 4;
    private const double IdleShare = 0.005;

    // Heuristics start in debt, so that a quick proof never waits for them.
    private const double FirstDebt = 300_000;
    private const double LeastShare = 0.04;
    private const double MostShare = 12;
    private const double NarrowGap = 0.001;

    private readonly Incumbent incumbent = setup.Incumbent;
    private Heuristics heuristics = null!;
    private double balance = -FirstDebt;

    /// <summary>This and <see cref="Ascent"/> are known once <see cref="Start"/> has left the incumbent unproved.</summary>
    public RootBound Root { get; private set; } = null!;

    public RootAscent Ascent { get; private set; } = null!;

    /// <summary>
    /// Ascends until the prices have settled or the incumbent is proved. Returns the reason why there is no tree, if it counts one out.
    /// </summary>
    public string? Start()
    {
        var instance = setup.Instance;
        if (instance.IsComplete && instance.VertexCount >= InstantTreeVertices && instance.Required.IsEmpty)
        {
            incumbent.Offer(InstantTree.Build(instance.Limits));
        }

        var (ports, proximity) = (new Ports(instance), Proximity.For(instance));
        if (ports.MinimumTree(proximity, setup.Cancellation) is not { } minimumTree)
        {
            Certificate.NoTree(instance, setup.Numbering, setup.Context, _ => false);
            return "The vertices that have a port to spare cannot be joined without passing through one that has none.";
        }

        setup.Raise(instance.TotalCost(minimumTree), []);
        incumbent.Offer(setup.StartingTree());
        incumbent.Offer(ports.Admit(minimumTree) ? minimumTree : incumbent.IsProved ? null
            : GreedyTree.Build(proximity, [], [], GreedyTree.RepairSteps, (ulong)setup.Context.Seed, setup.Cancellation));
        if (incumbent.Tree is null && instance.Form == InstanceForm.Sparse && Overload.Find(setup, ports) is { } reason)
        {
            return reason;
        }

        if (!incumbent.IsProved)
        {
            Root = new RootBound(setup, ports, proximity, ports.Weigh(minimumTree));
            Ascent = new RootAscent(setup, ports, Root);
            heuristics = new Heuristics(setup, ports, proximity, Root, Ascent);
            Settle();
        }

        return null;
    }

    /// <summary>Takes note of work on a proof, and spends what that earns. The share falls as the heuristics stop gaining.</summary>
    public void Credit(long work)
    {
        if (!setup.Heuristics)
        {
            return;
        }

        // A large instance is seldom proved, unless its gap is already so narrow that little but the proof is left to gain.
        var wide = Math.Min(1, (incumbent.Cost - incumbent.Bound) / (NarrowGap * (incumbent.Bound + 1)));
        var mostShare = Math.Max(0.4, Math.Min(Math.Pow(setup.Instance.VertexCount / 700.0, 2), MostShare) * Math.Pow(wide, 4));
        var fruitful = 1 - (heuristics.FruitlessWork / (heuristics.Work + 1.0));
        for (balance += work * Math.Max(LeastShare, mostShare * fruitful * fruitful); balance > 0 && !incumbent.IsProved;)
        {
            balance -= heuristics.Step();
        }
    }

    /// <summary>Ascends on, for at most some work, until a few stages in a row have closed little of the gap.</summary>
    public void Polish(long mostWork)
    {
        var first = Root.Bound;
        for (var (work, idle) = (0L, 0); work < mostWork && idle < MostIdleStages && !Ascent.IsFinished && !incumbent.IsProved;)
        {
            var before = Root.Rise;
            work += Ascent.Advance();
            idle = Root.Rise - before < IdleShare * (incumbent.Cost - Root.Bound) ? idle + 1 : 0;
        }

        if (Root.Bound > first && setup.Heuristics && !incumbent.IsProved)
        {
            heuristics.Glance();
        }
    }

    /// <summary>Offers a good legal tree near a spanning tree that keeps the leaves as leaves, and returns the work.</summary>
    public long Follow(Edge[] tree) => heuristics.Follow(tree);

    /// <summary>Goes on until the incumbent is proved, or that much work in a row has found no better tree.</summary>
    public void RunOn(long patience = long.MaxValue)
    {
        while (!incumbent.IsProved && heuristics.FruitlessWork < patience)
        {
            heuristics.Step();
        }
    }

    /// <summary>Goes on until the incumbent lies half as far above the bound.</summary>
    public void HalveGap()
    {
        for (var goal = (incumbent.Cost - incumbent.Bound) / 2; incumbent.Cost - incumbent.Bound > goal;)
        {
            heuristics.Step();
        }
    }

    private void Settle()
    {
        // A long ascent builds a tree whenever it has done twice the work of the last, but not under prices that are still far off.
        var (n, work, due, stale) = (setup.Instance.VertexCount, 0L, 0L, false);
        var isLong = n >= RootAscent.ManyVertices;
        bool Enough() => work > (long)n * (isLong || Ascent.IsTravelling ? MostFirstWork : ShortFirstWork);
        while (!Ascent.IsSettled && !Enough() && !incumbent.IsProved)
        {
            (work, stale) = (work + Ascent.Advance(), true);
            if (isLong && work > due && !Ascent.IsTravelling && setup.Heuristics && !incumbent.IsProved)
            {
                (due, stale) = (work + (AscentPerGlance * heuristics.Glance()), false);
            }
        }

        if (stale && setup.Heuristics && !incumbent.IsProved)
        {
            heuristics.Glance();
        }
    }
}
