using Workbench.Toolkit;
using Workbench.Toolkit.Moves;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine;

/// <summary>The ways to close the gap short of a proof. Each gets a share of the work by what it has lately gained for its own.</summary>
internal sealed class Heuristics
{
    // Work for each vertex in one turn of kicks or regions. Regions seldom pay on a huge instance, so their turn is capped.
    private const int TurnWork = 1000;
    private const int MostRegionWork = 3_000_000;

    // Under poor prices a descent could take longer than the ascent that would mend them.
    private const int MostDescentWork = 2000;

    // The list for regions has this many edges at each vertex, or one for so many bytes of the memory limit.
    private const int EdgesPerVertex = 4;
    private const int MemoryPerEdge = 2500;

    private readonly Setup setup;
    private readonly Ports ports;
    private readonly RootBound root;
    private readonly RootAscent ascent;
    private readonly TreeBuilder builder;
    private readonly Blend blend;
    private readonly TourSearch? tours;
    private readonly Incumbent incumbent;
    private readonly int n;
    private readonly bool isPath;
    private Rota? rota;
    private SplitMix random;
    private (PricedTree Tree, Candidates Candidates)? ranked;
    private IteratedDescent? descent;
    private (PricedTree Tree, Neighbourhoods Neighbourhoods)? regions;
    private long cheapest = long.MaxValue;

    public Heuristics(Setup setup, Ports ports, Proximity proximity, RootBound root, RootAscent ascent)
    {
        (this.setup, this.ports, this.root, this.ascent, incumbent, n) = (setup, ports, root, ascent, setup.Incumbent, ports.Room.Length);
        random = new SplitMix((ulong)setup.Context.Seed);
        builder = new TreeBuilder(setup, ports, proximity, root, ascent, random.NextBits());
        (blend, isPath) = (new Blend(setup, ports, root), TourGraph.Fits(ports));
        tours = isPath && n <= TourSearch.MostVertices ? new TourSearch(setup, ports, proximity, root, ascent, random.NextBits()) : null;
    }

    public long Work { get; private set; }

    /// <summary>The work since the incumbent last got cheaper.</summary>
    public long FruitlessWork { get; private set; }

    private Candidates Candidates =>
        (ranked = ranked?.Tree == root.Tree ? ranked : (root.Tree, new Candidates(ports, root.Tree, ascent.Edges))).Value.Candidates;

    /// <summary>
    /// Offers a legal tree near the root's, and returns the work. On a path nearly every two exchanges clash, so greed does better there.
    /// </summary>
    public long Glance() => Rebuild(() => isPath
        ? builder.Favourite(Candidates)
        : builder.Legalise(Array.ConvertAll(root.Tree.Edges, edge => new Edge(edge.U, edge.V)), Candidates));

    /// <inheritdoc cref="AnytimeSearch.Follow"/>
    public long Follow(Edge[] tree) => Rebuild(() => builder.Legalise(tree, Candidates));

    /// <summary>Gives one way a turn, and returns its work.</summary>
    public long Step()
    {
        setup.Cancellation.ThrowIfCancellationRequested();
        rota ??= new Rota(
            () => incumbent.Cost - root.Rise,
            new Rota.Way(() => Rebuild(() => builder.Legalise(builder.Dive(), Candidates), blended: true), () => !isPath),
            new Rota.Way(Kick, () => incumbent.Tree is not null),
            new Rota.Way(SearchRegions, () => incumbent.Tree is not null),
            new Rota.Way(ascent.Advance, () => !ascent.IsSettled, LeastShare: 4),
            new Rota.Way(ascent.Advance, () => ascent.IsSettled && !ascent.IsFinished, LeastShare: 0.3),
            new Rota.Way(() => tours!.Advance(), () => tours is not null, LeastShare: 5));
        var work = rota.Turn();
        (Work, FruitlessWork, cheapest) = (Work + work, incumbent.Cost < cheapest ? 0 : FruitlessWork + work, incumbent.Cost);
        return work;
    }

    /// <summary>Descends from a new tree, and offers the best patches of that and of the incumbent.</summary>
    private long Rebuild(Func<Edge[]?> build, bool blended = false)
    {
        var before = builder.Work;
        if (build() is not { } tree)
        {
            return builder.Work - before;
        }

        incumbent.Offer(tree);
        var fresh = new IteratedDescent(ports.Instance, tree, Candidates, random.NextBits());
        while (!fresh.Settled && fresh.Work < (long)MostDescentWork * n && fresh.Cost > incumbent.Bound)
        {
            setup.Cancellation.ThrowIfCancellationRequested();
            fresh.Step(setup.Cancellation);
        }

        incumbent.Offer(incumbent.IsProved ? null : Crossover.Of(ports.Instance, incumbent.Tree!, fresh.Tree()));
        var blending = blended && !incumbent.IsProved ? blend.Add(fresh.Tree(), ascent.Shares, random.NextBits()) : 0;
        return builder.Work - before + fresh.Work + blending + (40L * n);
    }

    private long Kick()
    {
        var known = descent?.Cost == incumbent.Cost && descent.Candidates == Candidates;
        var search = descent = known
            ? descent!
            : new IteratedDescent(ports.Instance, incumbent.Tree, Candidates, random.NextBits(), settled: true);
        var (start, kicks) = (known ? search.Work : 0, 0);
        var until = start + ((long)TurnWork * n);
        for (; search.Work < until && search.Cost > incumbent.Bound && !setup.Cancellation.IsCancellationRequested; kicks++)
        {
            search.Step(setup.Cancellation);
        }

        incumbent.Offer(search.Cost < incumbent.Cost ? search.Tree() : null);
        setup.Context.Count("kicks", kicks);
        return search.Work - start;
    }

    private long SearchRegions()
    {
        var work = 0L;
        if (regions?.Tree != root.Tree)
        {
            var (before, size) = (root.Work, (int)Math.Min(EdgesPerVertex * n, setup.Context.MemoryLimitBytes / MemoryPerEdge));
            var (edges, _) = root.Within(incumbent.Cost - 1, size, []);
            regions = (root.Tree, new Neighbourhoods(setup, edges, root.Prices(), random.NextBits()));
            work += root.Work - before + (20L * edges.Length);
        }

        while (work < Math.Min((long)TurnWork * n, MostRegionWork) && !incumbent.IsProved)
        {
            work += regions.Value.Neighbourhoods.TryRegion();
        }

        return work;
    }
}
