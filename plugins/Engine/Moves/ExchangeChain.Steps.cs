using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine;

internal sealed partial class ExchangeChain
{
    // Costs are whole numbers, so a chain must be able to gain about one unit. That ends aimless walks over ties.
    private const long LeastGain = 7L << (Proximity.TickBits - 3);

    /// <summary>
    /// The Lagrangian gain of a chain, in ticks: what a forest of this cost saves on the best tree, plus the prices of the ports
    /// that the chain holds free. It goes on only while that is positive.
    /// </summary>
    private long Gain(int open, int anchor, long cost) =>
        ((bestCost - cost) << Proximity.TickBits) + prices[open] + (anchor == None ? 0 : prices[anchor]) - LeastGain;

    /// <summary>What a new edge takes from the gain. A port that was free anyway is not paid for.</summary>
    private long Outlay(int open, Candidate edge) =>
        (edge.Cost << Proximity.TickBits) + prices[open] + (forest.HasFreePort(edge.Vertex) ? 0 : prices[edge.Vertex]);

    private Span<Step> ListSteps(int open, int anchor, Span<Step> steps)
    {
        var (count, gain) = (0, Gain(open, anchor, forest.Cost));
        foreach (var edge in candidates.Of(open))
        {
            // Taking a vertex of limit 1 from its neighbour refunds its price at once, so the test would be too harsh on it.
            var to = edge.Vertex;
            var tooDear = anchor != None && Outlay(open, edge) >= gain && forest.Limit(to) > 1;
            if (to == anchor || tooDear || forest.Find(open, to) != None)
            {
                continue;
            }

            if (forest.HasFreePort(to))
            {
                steps[count++] = ToFreePort(open, anchor, edge, gain);
                continue;
            }

            var seen = 0;
            for (var arc = forest.FirstArc(to); arc != None && seen++ < ArcsSeen; arc = forest[arc].Next)
            {
                steps[count++] = Exchange(edge, new(to, forest[arc].To, forest[arc].Cost), forest[arc].To, anchor, gain);
            }

            if (seen > ArcsSeen && forest.Paths.Penultimate(open, to) is var freed and not None)
            {
                steps[count++] = Exchange(edge, new(to, freed, instance.Cost(to, freed)), freed, anchor, gain);
            }
        }

        return steps[..count];
    }

    /// <summary>An edge between two free ports either mends the cut, or replaces the dearest edge on its cycle.</summary>
    private Step ToFreePort(int open, int anchor, Candidate edge, long gain)
    {
        var (u, v) = forest.Paths.Heaviest(open, edge.Vertex);
        if (u == None)
        {
            return Exchange(edge, new WeightedEdge(None, None, 0), anchor, None, gain);
        }

        var dropped = new WeightedEdge(u, v, forest[forest.Find(u, v)].Cost);
        var freed = prices[u] > prices[v] ? u : v;
        return anchor == None ? Exchange(edge, dropped, freed, None, gain) : Exchange(edge, dropped, anchor, freed, gain);
    }

    /// <summary>
    /// Ranks a step by its gain, less half of what it would then cost to close. That draws a chain which began by cutting a long
    /// edge towards its anchor, where plain greed would wander about the spot.
    /// </summary>
    private Step Exchange(Candidate added, WeightedEdge dropped, int open, int anchor, long gainBefore)
    {
        var cost = forest.Cost + added.Cost - dropped.Cost;
        var rank = Gain(open, anchor, cost);
        if (anchor != None)
        {
            var ticks = Math.Min(instance.Cost(open, anchor), Instance.MaxCost) << Proximity.TickBits;
            rank -= Math.Min(effort.Reach * gainBefore, ticks + prices[open] + prices[anchor]) / 2;
        }

        return new Step(added, dropped, open, anchor, anchor == None && cost < bestCost ? Proximity.Hidden - cost : rank);
    }

    /// <summary>The dear tests, left until a step's turn comes: it must lead somewhere, undo nothing and leave a forest.</summary>
    private bool Allows(int open, in Step step)
    {
        var (to, dropped) = (step.Added.Vertex, step.Dropped);
        if (!CanGoOn(step.Open, step.Anchor, forest.Cost + step.Added.Cost - dropped.Cost)
            || (dropped.U != None && forest.IsRequired(dropped.U, dropped.V)))
        {
            return false;
        }

        foreach (var (u, v, _, added) in forest.Journal[start..])
        {
            var (a, b) = added ? (dropped.U, dropped.V) : (open, to);
            if ((u == a && v == b) || (u == b && v == a))
            {
                return false;
            }
        }

        return forest.HasFreePort(to) || (forest.Paths.Penultimate(open, to) is var before && (before == None || before == dropped.V));
    }

    /// <summary>
    /// Whether a chain in that state would have a better tree or a next step. It spares making the state to find out.
    /// </summary>
    private bool CanGoOn(int open, int anchor, long cost)
    {
        var gain = Gain(open, anchor, cost);
        if (anchor == None)
        {
            return gain > 0;
        }

        foreach (var edge in candidates.Of(open))
        {
            if (Outlay(open, edge) < gain && forest.Find(open, edge.Vertex) == None)
            {
                return true;
            }
        }

        return cost + instance.Cost(open, anchor) < bestCost;
    }

    private static ref readonly Step BringBestToFront(Span<Step> steps)
    {
        var best = 0;
        for (var i = 1; i < steps.Length; i++)
        {
            best = steps[i].Rank > steps[best].Rank ? i : best;
        }

        (steps[0], steps[best]) = (steps[best], steps[0]);
        return ref steps[0];
    }

    /// <summary>An edge added at the open vertex, the edge dropped for it if any, and the chain's state afterwards.</summary>
    private readonly record struct Step(Candidate Added, WeightedEdge Dropped, int Open, int Anchor, long Rank);
}
