using Workbench.Toolkit;
using Workbench.Toolkit.Moves;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine;

/// <summary>
/// Improves one tree. It runs exchange chains from a queue of vertices worth a look; when that is empty it kicks a small part of
/// the tree, descends from there, and takes it all back if the tree got dearer.
/// </summary>
internal sealed class IteratedDescent
{
    private const int WorkPerLink = 30;

    private readonly WorkingForest forest;
    private readonly ExchangeChain chain;
    private readonly Kick kick;
    private readonly KickSites sites;
    private readonly Queue<int> queue;
    private readonly bool[] queued;
    private readonly bool complete;
    private Record bridges;
    private Record shakes;
    private long looks;

    public IteratedDescent(Instance instance, ReadOnlySpan<Edge> tree, Candidates candidates, ulong seed, bool settled = false)
    {
        var random = new SplitMix(seed);
        forest = new WorkingForest(instance, tree);
        chain = new ExchangeChain(instance, forest, candidates);
        kick = new Kick(instance, forest, candidates, random.NextBits());
        sites = new KickSites(forest, candidates, random.NextBits());
        (queue, queued) = (new Queue<int>(Enumerable.Range(0, settled ? 0 : instance.VertexCount)), new bool[instance.VertexCount]);
        Array.Fill(queued, !settled);
        (Candidates, complete) = (candidates, instance.IsComplete);
    }

    public Candidates Candidates { get; }

    public long Cost => forest.Cost;

    /// <summary>A measure of the time spent that is the same on every machine.</summary>
    public long Work => WorkPerLink * (forest.Work + looks);

    /// <summary>Whether no vertex waits for a look, so that the next step is a kick.</summary>
    public bool Settled => queue.Count == 0;

    public Edge[] Tree() => forest.Edges();

    /// <summary>One look at a vertex, or one kick with its descent. The tree is whole afterwards, and no dearer.</summary>
    public void Step(CancellationToken cancellation)
    {
        if (Settled)
        {
            KickAndDescend(cancellation);
        }
        else
        {
            Look(ChainEffort.Thorough);
        }

        forest.Commit();
    }

    private void KickAndDescend(CancellationToken cancellation)
    {
        // Bridges pay where costs are distances and shakes where they are not, so the kind with less work for each win goes next.
        var bridge = complete && bridges.WorkPerWin < shakes.WorkPerWin;
        var (cost, work) = (forest.Cost, Work);
        looks++;
        kick.At(sites.Next(), bridge);
        EnqueueChanges(0);
        while (!Settled && !cancellation.IsCancellationRequested)
        {
            Look(bridge ? ChainEffort.Deep : ChainEffort.Shallow);
        }

        if (forest.Cost > cost)
        {
            forest.RollBack(0);
        }

        ref var record = ref bridge ? ref bridges : ref shakes;
        record = new Record(record.Work + Work - work, record.Wins + (forest.Cost < cost ? 1 : 0));
    }

    private void Look(ChainEffort effort)
    {
        var (v, length) = (queue.Dequeue(), forest.Journal.Length);
        queued[v] = false;
        looks++;
        if (chain.Improve(v, effort))
        {
            EnqueueChanges(length);
        }
    }

    private void EnqueueChanges(int from)
    {
        foreach (var change in forest.Journal[from..])
        {
            foreach (var v in (ReadOnlySpan<int>)[change.U, change.V])
            {
                if (!queued[v])
                {
                    queued[v] = true;
                    queue.Enqueue(v);
                }
            }
        }
    }

    /// <summary>
    /// How a kind of kick has done. It is credited with a few wins from the start, so that luck does not rule it out.
    /// </summary>
    private readonly record struct Record(long Work, long Wins)
    {
        public double WorkPerWin => Work / (Wins + 5.0);
    }
}
