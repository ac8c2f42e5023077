using Workbench.Toolkit;
using Workbench.Toolkit.Moves;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Engine;

/// <summary>
/// Brings a spanning tree within the limits by successive shortest paths, as in a transport problem. An exchange swaps the edge
/// from a pivot to one vertex for an edge from the pivot to another, and so passes the use of a port between the two. Dijkstra's
/// method finds the cheapest run of exchanges from an overloaded vertex to a free port, or from a priced free port to a cheaper one.
/// </summary>
internal sealed class Rebalancing(Ports ports, WorkingForest forest, Candidates candidates, long mostWork, CancellationToken cancellation)
{
    private const int None = WorkingForest.None;

    // Exchanges that each leave a tree may together leave none. The run then stops short, and a new search starts there.
    private const int MostRestarts = 20;
    private const int Rounds = 3;

    // They are moved after each search, which keeps the reduced costs from turning negative.
    private readonly long[] prices = candidates.Prices[..];
    private readonly Exchange[] reachedBy = new Exchange[ports.Room.Length];
    private readonly long[] distances = new long[ports.Room.Length];
    private readonly bool[] isSettled = new bool[ports.Room.Length];
    private readonly List<int> settled = [];
    private readonly PriorityQueue<Exchange, long> frontier = new();

    /// <summary>The exchanges that its searches have looked at.</summary>
    public long Work { get; private set; }

    /// <summary>Unloads the vertices in a random order, then fills the priced ports. Returns whether the tree is legal.</summary>
    public bool Run(ref SplitMix random)
    {
        var order = new int[prices.Length];
        for (var v = 0; v < order.Length; v++)
        {
            var place = random.Next(v + 1);
            (order[v], order[place]) = (order[place], v);
        }

        for (var round = 0; round < Rounds; round++)
        {
            foreach (var v in order)
            {
                while (IsOverloaded(v) && Pass(v, unloading: true))
                {
                }
            }
        }

        foreach (var v in order)
        {
            while (forest.HasFreePort(v) && prices[v] > 0 && Pass(v, unloading: false))
            {
            }
        }

        return !Array.Exists(order, IsOverloaded);
    }

    private bool IsOverloaded(int v) => forest.Degree(v) > forest.Limit(v);

    /// <summary>Passes one of a vertex's edges on to a free port, or one of its free ports on to a cheaper vertex, if it can.</summary>
    private bool Pass(int v, bool unloading)
    {
        for (var restart = 0; restart < MostRestarts && Work < mostWork; restart++)
        {
            cancellation.ThrowIfCancellationRequested();
            var end = Search(v, unloading);
            if (end == None || end == v)
            {
                return false;
            }

            v = Follow(v, end, unloading);
            if (v == end)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The vertex where the cheapest run ends, or none.</summary>
    private int Search(int start, bool unloading)
    {
        var (end, limit) = (None, long.MaxValue);
        frontier.Clear();
        frontier.Enqueue(new Exchange(None, None, start, 0), 0);
        while (frontier.TryDequeue(out var exchange, out var distance) && distance < limit)
        {
            var v = exchange.To;
            Work++;
            if (isSettled[v] || (v != start && !Keeps(exchange, unloading)))
            {
                continue;
            }

            (isSettled[v], distances[v], reachedBy[v]) = (true, distance, exchange);
            settled.Add(v);
            var total = unloading ? forest.HasFreePort(v) ? distance : long.MaxValue
                : IsOverloaded(v) ? distance : distance + prices[v];
            (end, limit) = total < limit ? (v, total) : (end, limit);
            if (distance < limit)
            {
                Expand(v, distance, limit, unloading);
            }
        }

        foreach (var v in settled)
        {
            isSettled[v] = false;
            prices[v] += end == None ? 0 : Math.Max(0, limit - distances[v]) * (unloading ? 1 : -1);
        }

        settled.Clear();
        return end;
    }

    private void Expand(int v, long distance, long limit, bool unloading)
    {
        void Offer(int pivot, int to, long added, long dropped)
        {
            var reduced = ((added - dropped) << Proximity.TickBits) + (unloading ? prices[to] - prices[v] : prices[v] - prices[to]);
            var further = distance + Math.Max(reduced, 0) + 1;
            if (further < limit && ports.IsOpen[to] && !isSettled[to])
            {
                frontier.Enqueue(new Exchange(v, pivot, to, added), further);
            }
        }

        if (unloading)
        {
            for (var arc = forest.FirstArc(v); arc != None; arc = forest[arc].Next)
            {
                foreach (var (to, cost) in candidates.AllOf(forest[arc].To))
                {
                    Offer(forest[arc].To, to, cost, forest[arc].Cost);
                }
            }

            return;
        }

        foreach (var (pivot, cost) in candidates.AllOf(v))
        {
            for (var arc = forest.FirstArc(pivot); arc != None; arc = forest[arc].Next)
            {
                Offer(pivot, forest[arc].To, cost, forest[arc].Cost);
            }
        }
    }

    /// <summary>Whether an exchange leaves a tree with all the required edges.</summary>
    private bool Keeps(in Exchange exchange, bool unloading)
    {
        var (loser, gainer) = unloading ? (exchange.From, exchange.To) : (exchange.To, exchange.From);
        return ports.PartOf[loser] != ports.PartOf[exchange.Pivot] && (forest.Degree(exchange.Pivot) == 1
            ? forest[forest.FirstArc(exchange.Pivot)].To == loser
            : forest.Find(gainer, exchange.Pivot) == None && forest.Paths.Penultimate(gainer, exchange.Pivot) == loser);
    }

    /// <summary>Makes the exchanges of a run for as long as they leave a tree, and gives the vertex that it got to.</summary>
    private int Follow(int start, int end, bool unloading)
    {
        var run = new Stack<Exchange>();
        for (var v = end; v != start; v = reachedBy[v].From)
        {
            run.Push(reachedBy[v]);
        }

        foreach (var exchange in run)
        {
            if (!Keeps(exchange, unloading))
            {
                return exchange.From;
            }

            forest.Remove(exchange.Pivot, unloading ? exchange.From : exchange.To);
            forest.Add(exchange.Pivot, unloading ? exchange.To : exchange.From, exchange.Cost);
        }

        return end;
    }

    /// <summary>A step of a run, with the cost of the edge that it adds.</summary>
    private readonly record struct Exchange(int From, int Pivot, int To, long Cost);
}
