using Workbench.Toolkit;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine.Local;

/// <summary>
/// The Lagrangian relaxation of the degree limits. Each stage moves the prices on a small core of edges, then prices every edge
/// of the instance, which gives a true bound and the edges that the next core needs.
/// </summary>
internal sealed class Relaxation
{
    // Where the cheap edges all meet a few hubs, so do the nearest under any inexact prices. Random edges show the rest.
    private const int RandomEdgesPerVertex = 4;

    // A favourite is in more than this share of a stage's trees.
    private const double FavouriteShare = 0.3;

    private readonly Proximity proximity;
    private readonly Instance instance;
    private readonly CancellationToken cancellation;
    private SplitMix random = new(0);
    private Ascent? ascent;
    private Edge[] minimumTree;
    private Edge[] used = [];
    private int favourites;
    private Candidates? latest;
    private Candidates? best;

    /// <summary>Starts from the plain minimum spanning tree. The graph must be connected.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Relaxation(Proximity proximity, CancellationToken cancellation)
    {
        (this.proximity, instance, this.cancellation) = (proximity, proximity.Instance, cancellation);
        minimumTree = SpanningTree.Minimum(proximity, [], cancellation)!;
        Bound = instance.TotalCost(minimumTree);
    }

    /// <summary>No legal tree costs less. It holds at every moment, also after a cancelled stage.</summary>
    public long Bound { get; private set; }

    /// <summary>
    /// The edges that the last stage's trees used most, in falling order. They approach the linear relaxation's solution.
    /// </summary>
    public ReadOnlySpan<Edge> Favourites => used.AsSpan(0, favourites);

    /// <summary>The candidates under the prices that gave the bound.</summary>
    public Candidates Candidates =>
        best ??= new Candidates(proximity, new long[instance.VertexCount], minimumTree, [], cancellation);

    /// <summary>Runs one stage. A legal tree in the core keeps its prices from running away.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public void Raise(Edge[] legalTree, Stage stage)
    {
        ascent ??= new Ascent(instance, minimumTree);
        var edges = Distinct([.. (latest ?? Candidates).Edges(), .. minimumTree, .. legalTree, .. used, .. RandomEdges()]);
        var core = new CoreTree(instance, edges);
        var prices = LagrangianBound.InTicks(ascent.Run(core, stage, cancellation));
        used = [.. edges.Where((_, e) => core.Uses[e] > 0)];
        Array.Sort([.. core.Uses.Where(uses => uses > 0).Select(uses => -uses)], used);
        favourites = core.Uses.Count(uses => uses > stage.Steps * FavouriteShare);

        minimumTree = SpanningTree.Minimum(proximity, prices, cancellation)!;
        var bound = LagrangianBound.Of(instance, prices, minimumTree);
        Bound = Math.Max(Bound, bound);
        latest = new Candidates(proximity, prices, minimumTree, used.Concat(legalTree), cancellation);
        best = bound == Bound ? latest : best;
    }

    /// <summary>Each edge once, in the order of the lower ends.</summary>
    private Edge[] Distinct(Edge[] edges)
    {
        var n = instance.VertexCount;
        var (last, before, seenFrom) = (new int[n], new int[edges.Length + 1], new int[n]);
        for (var e = 1; e <= edges.Length; e++)
        {
            ref var head = ref last[Math.Min(edges[e - 1].U, edges[e - 1].V)];
            (before[e], head) = (head, e);
        }

        var distinct = new List<Edge>(edges.Length);
        for (var u = 0; u < n; u++)
        {
            for (var e = last[u]; e > 0; e = before[e])
            {
                var v = Math.Max(edges[e - 1].U, edges[e - 1].V);
                if (v != u && seenFrom[v] != u + 1)
                {
                    seenFrom[v] = u + 1;
                    distinct.Add(new Edge(u, v));
                }
            }
        }

        return [.. distinct];
    }

    private IEnumerable<Edge> RandomEdges()
    {
        var n = instance.VertexCount;
        for (var i = 0; instance.Points is null && i < n * RandomEdgesPerVertex; i++)
        {
            var u = i % n;
            var place = random.Next(instance.IsComplete ? n : instance.Neighbours(u).Length);
            yield return new Edge(u, instance.IsComplete ? place : instance.Neighbours(u)[place]);
        }
    }
}
