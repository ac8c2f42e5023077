using System.Runtime.InteropServices;

namespace Workbench.Engine;

/// <summary>
/// A child of edge assembly crossover, made in its parent's own links. It swaps in another tour's edges along some alternating cycles,
/// which may leave several rings, and joins the smallest ring to another by the cheapest exchange of two edges until one is left.
/// </summary>
internal sealed class Offspring(TourGraph graph)
{
    private readonly List<LinkChange> changes = [];
    private readonly int[] marks = new int[graph.Count];
    private Tour parent = null!;
    private int mark;

    public long Saving { get; private set; }

    public long Work { get; private set; }

    public Rings Rings { get; } = new(graph.Count);

    /// <summary>Every link that it has changed, oldest first. Each edge shows at both its ends.</summary>
    public ReadOnlySpan<LinkChange> Changes => CollectionsMarshal.AsSpan(changes);

    public void Begin(Tour tour)
    {
        (parent, Saving) = (tour, 0);
        changes.Clear();
    }

    public void Swap(ReadOnlySpan<int> cycle)
    {
        for (var i = 0; i < cycle.Length; i += 2)
        {
            var (before, u, v, after) = (cycle[i == 0 ? ^1 : i - 1], cycle[i], cycle[i + 1], cycle[i + 2 == cycle.Length ? 0 : i + 2]);
            Relink(u, v, before);
            Relink(v, u, after);
            Saving += graph.Cost(u, v) - graph.Cost(v, after);
        }

        Work += 2 * cycle.Length;
    }

    /// <summary>Finds the rings that the swaps have left.</summary>
    public void Survey()
    {
        Rings.Find(parent, Changes);
        Work += 5 * changes.Count;
    }

    /// <summary>Joins the rings that a survey found. Returns false if it cannot along the candidates.</summary>
    public bool TryJoin()
    {
        while (Rings.Count > 1)
        {
            var (a, b, c, d, cost) = CheapestJoin(Rings.Smallest());
            if (cost == Join.None.Cost)
            {
                return false;
            }

            Relink(a, b, c);
            Relink(c, d, a);
            Relink(b, a, d);
            Relink(d, c, b);
            Rings.Join(a, c);
            Saving -= cost;
        }

        return true;
    }

    public void Undo()
    {
        for (var i = changes.Count - 1; i >= 0; i--)
        {
            parent.Links[changes[i].Slot] = changes[i].Old;
        }
    }

    private void Relink(int v, int old, int next)
    {
        var slot = (2 * v) + (parent.Links[2 * v] == old ? 0 : 1);
        parent.Links[slot] = next;
        changes.Add(new LinkChange(slot, old, next));
    }

    private Join CheapestJoin(ReadOnlySpan<int> ring)
    {
        var (best, links, marks) = (Join.None, parent.Links, this.marks);
        var inside = ++mark;
        foreach (var v in ring)
        {
            marks[v] = inside;
        }

        foreach (var a in ring)
        {
            foreach (var (c, cost) in graph.Near(a))
            {
                if (marks[c] == inside)
                {
                    continue;
                }

                int d0 = links[2 * c], d1 = links[(2 * c) + 1];
                long rest0 = cost - graph.Cost(c, d0), rest1 = cost - graph.Cost(c, d1);
                foreach (var b in links.AsSpan(2 * a, 2))
                {
                    var dropped = graph.Cost(a, b);
                    Consider(new Join(a, b, c, d0, rest0 + graph.Cost(b, d0) - dropped), ref best);
                    Consider(new Join(a, b, c, d1, rest1 + graph.Cost(b, d1) - dropped), ref best);
                }

                Work += 5;
            }
        }

        Work += 3 * ring.Length;
        return best;
    }

    private void Consider(in Join join, ref Join best)
    {
        if (join.Cost < best.Cost && !graph.IsFixed(join.A, join.B) && !graph.IsFixed(join.C, join.D))
        {
            best = join;
        }
    }

    /// <summary>The edges a–b and c–d make way for a–c and b–d.</summary>
    private readonly record struct Join(int A, int B, int C, int D, long Cost)
    {
        public static Join None => new(0, 0, 0, 0, long.MaxValue);
    }
}
