using Workbench.Toolkit;
using Workbench.Toolkit.Construction;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine;

/// <summary>Where the tree must be a path: breeds one population of tours after another, each twice as large as the last.</summary>
internal sealed class TourSearch(Setup setup, Ports ports, Proximity proximity, RootBound root, RootAscent ascent, ulong seed)
{
    /// <summary>Beyond this a population takes too long to overtake the kicks.</summary>
    public const int MostVertices = 30_000;

    private const int FirstSize = 30;
    private const int MostSize = 300;
    private const double Growth = 2;
    private const int BytesPerCity = 16;

    // A founder is the greedy path under reduced costs, with noise of up to this many exchanges plus the edge's own cost.
    private const double Noise = 4;

    private SplitMix random = new(seed);
    private IEnumerator<long>? turns;

    /// <summary>Founds one tour or breeds one generation, and returns the work.</summary>
    public long Advance()
    {
        (turns ??= Turns()).MoveNext();
        return turns.Current;
    }

    private IEnumerator<long> Turns()
    {
        var mostSize = Math.Clamp(setup.Context.MemoryLimitBytes / 4 / BytesPerCity / ports.Room.Length, 2, MostSize);
        for (double size = FirstSize; ; size = Math.Min(size * Growth, MostSize))
        {
            var (edges, ranked) = Rank();
            var graph = new TourGraph(ports, ranked);
            var (population, descent) = (new Population(graph, (int)Math.Min(size, mostSize), random.NextBits()), new ThreeOpt(graph));
            while (!population.IsFull)
            {
                var before = descent.Work + population.Work;
                var order = graph.Order(Founder(edges, ranked));
                descent.Improve(order, setup.Cancellation);
                population.Add(new Tour(graph, order));
                yield return descent.Work + population.Work - before + (20L * edges.Length);
            }

            for (var joined = false; !population.IsSpent;)
            {
                // The best tree so far joins late, or it would take the population over.
                if (population.IsLate && !joined)
                {
                    population.Add(new Tour(graph, graph.Order(setup.Incumbent.Tree!)));
                    joined = true;
                }

                var before = population.Work;
                population.Breed(setup.Cancellation);
                setup.Incumbent.Offer(population.Best.Cost < setup.Incumbent.Cost ? graph.Path(population.Best.Order) : null);
                yield return population.Work - before;
            }
        }
    }

    /// <summary>Joining rings takes more candidates than the ascent's core has.</summary>
    private (WeightedEdge[] Edges, Candidates Ranked) Rank()
    {
        var near = new List<WeightedEdge>();
        root.Price(root.Tree, Candidates.Width, near);
        var edges = ports.Distinct([.. near, .. ascent.Edges]);
        return (edges, new Candidates(ports, root.Tree, edges));
    }

    private Edge[] Founder(WeightedEdge[] edges, Candidates ranked)
    {
        var (order, keys, count) = (new Edge[edges.Length], new float[edges.Length], 0);
        var least = edges.Min(edge => edge.Cost);
        foreach (var (u, v, cost) in edges)
        {
            var noise = ((Noise * ascent.Exchange) + cost - least + 1) * random.NextDouble();
            (order[count], keys[count++]) = (new Edge(u, v), (float)(Math.ScaleB(ranked.Alpha(u, v, cost), -Proximity.TickBits) + noise));
        }

        Array.Sort(keys, order);
        return GreedyTree.Build(proximity, ranked.Prices, order, 0, 0, setup.Cancellation)!;
    }
}
