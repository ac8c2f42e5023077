using Workbench.Toolkit.Moves;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Toolkit.Search;

/// <summary>
/// Improves one tree. It runs exchange chains from a queue of vertices worth a look; when that is empty it kicks a small part of
/// the tree, descends from there, and takes it all back if the tree got dearer.
/// </summary>
internal sealed class IteratedDescent
{
    private const int None = WorkingForest.None;
    private const int KickSteps = 6;
    private const int KickMin = 2;

    private readonly Instance instance;
    private readonly WorkingForest forest;
    private readonly Queue<int> queue = [];
    private readonly bool[] queued;
    private Candidates candidates;
    private ExchangeChain chain;
    private SplitMix random;
    private long looks;

    public IteratedDescent(Instance instance, ReadOnlySpan<Edge> tree, Candidates candidates, ulong seed)
    {
        (this.instance, forest, queued) = (instance, new WorkingForest(instance, tree), new bool[instance.VertexCount]);
        random = new SplitMix(seed);
        Use(candidates);
    }

    public long Cost => forest.Cost;

    public long Work => forest.Work + looks;

    public long Kicks { get; private set; }

    /// <summary>Whether no vertex waits for a look.</summary>
    public bool Settled => queue.Count == 0;

    public Edge[] Tree() => forest.Edges();

    [System.Diagnostics.CodeAnalysis.MemberNotNull(nameof(candidates), nameof(chain))]
    public void Use(Candidates guide)
    {
        if (guide == candidates && chain is not null)
        {
            return;
        }

        (candidates, chain) = (guide, new ExchangeChain(instance, forest, guide));
        for (var v = 0; v < queued.Length; v++)
        {
            Enqueue(v);
        }
    }

    /// <summary>One look at a vertex, or one kick with its descent. The tree is whole afterwards, and no dearer.</summary>
    public void Step(CancellationToken cancellation)
    {
        if (!Settled)
        {
            Look();
        }
        else
        {
            var before = forest.Cost;
            Kick();
            while (!Settled && !cancellation.IsCancellationRequested)
            {
                Look();
            }

            if (forest.Cost > before)
            {
                forest.RollBack(0);
            }
        }

        forest.Commit();
    }

    private void Look()
    {
        var (v, length) = (queue.Dequeue(), forest.Journal.Length);
        queued[v] = false;
        looks++;
        if (chain.Improve(v))
        {
            EnqueueChanges(length);
        }
    }

    private void Kick()
    {
        Kicks++;
        looks++;
        var at = random.Next(queued.Length);
        Shake(at);
        EnqueueChanges(0);
    }

    /// <summary>Cuts the tree at a vertex, and lets the freed port wander for a few steps and then until the cut can be mended.</summary>
    private void Shake(int anchor)
    {
        var length = forest.Journal.Length;
        var open = RandomExchange.Neighbour(forest, anchor, ref random);
        forest.Remove(anchor, open);
        var steps = KickMin + random.Next(KickSteps);
        for (var step = 0; step < steps + 20 && open != None; step++)
        {
            if (step >= steps && forest.HasFreePort(anchor) && instance.Cost(open, anchor) is var cost and not Instance.NoEdge
                && !forest.Paths.Connected(open, anchor))
            {
                forest.Add(open, anchor, cost);
                return;
            }

            var choices = candidates.Of(open);
            var (to, price) = choices[random.Next(choices.Length)];
            if (to != anchor && to != forest.Journal[^1].V && forest.Find(open, to) == None)
            {
                open = RandomExchange.Step(forest, open, to, price, ref random);
            }
        }

        if (open != None)
        {
            forest.RollBack(length);
        }
    }

    private void EnqueueChanges(int from)
    {
        foreach (var change in forest.Journal[from..])
        {
            Enqueue(change.U);
            Enqueue(change.V);
        }
    }

    private void Enqueue(int v)
    {
        if (!queued[v])
        {
            queued[v] = true;
            queue.Enqueue(v);
        }
    }
}
