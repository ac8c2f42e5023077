using Workbench.Toolkit;
using Workbench.Toolkit.Moves;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine;

/// <summary>Random changes to a small part of a tree. Each leaves a legal tree, or the same one if it fails.</summary>
internal sealed class Kick(Instance instance, WorkingForest forest, Candidates candidates, ulong seed)
{
    private const int None = WorkingForest.None;
    private const int BridgeCuts = 4;
    private const int BridgeReach = 80;
    private const int BridgeAttempts = 4;
    private const int PairsTried = 30;
    private const int MostShakeSteps = 12;
    private const int MendingSteps = 20;

    private SplitMix random = new(seed);

    /// <summary>Kicks the tree near a vertex, by a bridge or else a shake. The journal must be empty.</summary>
    public void At(int v, bool bridge)
    {
        if (bridge)
        {
            Bridge(v);
        }
        else
        {
            Shake(v);
        }

        if (forest.Components > 1)
        {
            forest.RollBack(0);
        }
    }

    /// <summary>
    /// Cuts a few edges within a short walk of the vertex and pairs their ends anew. Like the double bridge on a tour, that is
    /// often more than one chain can undo.
    /// </summary>
    private void Bridge(int centre)
    {
        Span<int> ends = stackalloc int[2 * BridgeCuts];
        var count = 0;
        for (var cut = 0; cut < BridgeCuts; cut++)
        {
            var v = centre;
            for (var steps = cut == 0 ? 0 : 1 + random.Next(BridgeReach); steps > 0; steps--)
            {
                v = AnyCandidate(v).Vertex;
            }

            if (RandomExchange.Neighbour(forest, v, ref random) is var neighbour and not None)
            {
                forest.Remove(v, neighbour);
                (ends[count++], ends[count++]) = (v, neighbour);
            }
        }

        for (var attempt = 0; attempt < BridgeAttempts && forest.Components > 1; attempt++)
        {
            forest.RollBack(count / 2);
            for (var pair = 0; pair < PairsTried && forest.Components > 1; pair++)
            {
                // The two ends of a cut edge lie side by side.
                int i = random.Next(count), j = random.Next(count);
                if (i / 2 != j / 2)
                {
                    TryJoin(ends[i], ends[j]);
                }
            }
        }
    }

    /// <summary>
    /// Cuts the tree at a vertex, and lets the freed port wander for a few steps and then until the cut can be mended.
    /// </summary>
    private void Shake(int anchor)
    {
        var open = RandomExchange.Neighbour(forest, anchor, ref random);
        if (open == None)
        {
            return;
        }

        forest.Remove(anchor, open);
        var last = anchor;
        for (var left = 1 + random.Next(MostShakeSteps); left > -MendingSteps && open != None; left--)
        {
            if (left <= 0 && TryJoin(open, anchor))
            {
                return;
            }

            var edge = AnyCandidate(open);
            if (edge.Vertex != open && edge.Vertex != anchor && edge.Vertex != last && forest.Find(open, edge.Vertex) == None)
            {
                (open, last) = (RandomExchange.Step(forest, open, edge, None, ref random), edge.Vertex);
            }
        }
    }

    private bool TryJoin(int u, int v)
    {
        var cost = instance.Cost(u, v);
        var fits = cost != Instance.NoEdge && forest.HasFreePort(u) && forest.HasFreePort(v) && !forest.Paths.Connected(u, v);
        if (fits)
        {
            forest.Add(u, v, cost);
        }

        return fits;
    }

    /// <summary>A vertex with none gives itself.</summary>
    private Candidate AnyCandidate(int v) => candidates.Of(v) is { IsEmpty: false } edges ? edges[random.Next(edges.Length)] : new(v, 0);
}
