using Workbench.Toolkit;

namespace Workbench.Engine.Exact;

/// <summary>A block's constraint, the parts below its edges, its dearest key, and how far that lies below the next block's.</summary>
internal sealed record Nested(SetTally Subtour, int[] Below, double Level, double Multiplier = 0);

/// <summary>
/// The subtour constraints that make a tree the cheapest under its keys. The other edges, in rising order, each merge the tree's
/// edges on their cycle into a block. A block needs a constraint if one of its other edges is cheaper than the next block's dearest.
/// </summary>
internal sealed class NestedBlocks
{
    private readonly Residue residue;
    private readonly double[] keys;
    private readonly bool[] isInTree;
    private readonly List<Nested> found = [];
    private readonly double tie;

    // The tree hangs from a part, and each of its edges goes by the part below it. A block's edges form a ring.
    private readonly int[] parents;
    private readonly int[] depths;
    private readonly int[] next;
    private readonly Block[] blocks;
    private readonly DisjointSets merged;

    /// <summary>Keys that differ by no more than the tie count as equal.</summary>
    public NestedBlocks(Residue residue, double[] keys, bool[] isInTree, double tie)
    {
        var parts = residue.Parts.Count;
        (this.residue, this.keys, this.isInTree, this.tie) = (residue, keys, isInTree, tie);
        (parents, depths, next, blocks, merged) =
            (new int[parts], new int[parts], new int[parts], new Block[parts], new DisjointSets(parts));
    }

    /// <summary>The greatest key among the tree's edges that join no leaf.</summary>
    public double Top { get; private set; }

    /// <summary>Takes the edges that join no leaf, by rising key.</summary>
    public List<Nested> Find(ReadOnlySpan<int> order)
    {
        Top = Hang();
        var onCycle = new Marks(parents.Length);
        foreach (var edge in order)
        {
            var (u, v) = residue.Ends[edge];
            if (keys[edge] < Top && !isInTree[edge] && Walk(residue.Parts.Of[u], residue.Parts.Of[v], onCycle))
            {
                Merge(onCycle.Items, keys[edge]);
            }

            onCycle.Clear();
        }

        for (var part = 0; part < parents.Length; part++)
        {
            if (depths[part] > 1 && merged.Find(part) == part && blocks[part].Cheapest < Top - tie)
            {
                Keep(part);
            }
        }

        // Each set follows those inside it, so the last one that was seen at a part is the least around the next.
        var levels = new double[parents.Length];
        Array.Fill(levels, Top);
        for (var i = found.Count - 1; i >= 0; i--)
        {
            var (_, below, level, _) = found[i];
            found[i] = found[i] with { Multiplier = levels[below[0]] - level };
            foreach (var part in below)
            {
                levels[part] = level;
            }
        }

        return found;
    }

    /// <summary>Returns the greatest key among the edges that join no leaf.</summary>
    private double Hang()
    {
        var (queue, top) = (new Marks(parents.Length), double.NegativeInfinity);
        for (int root = 0, head = 0; root < parents.Length; root++)
        {
            depths[root] = queue.Add(root) ? 1 : depths[root];
            for (; head < queue.Count; head++)
            {
                foreach (var u in residue.Parts[queue[head]])
                {
                    foreach (var (v, edge) in residue.IsLeaf(u) ? [] : residue.Around[u])
                    {
                        if (isInTree[edge] && !residue.IsLeaf(v) && residue.Parts.Of[v] is var part && queue.Add(part))
                        {
                            (parents[part], depths[part], next[part]) = (queue[head], depths[queue[head]] + 1, part);
                            (blocks[part], top) = (new Block(queue[head], keys[edge], double.MaxValue), Math.Max(top, keys[edge]));
                        }
                    }
                }
            }
        }

        return double.IsFinite(top) ? top : 0;
    }

    /// <summary>Marks the blocks on the tree's path between two parts, and says whether there is such a path.</summary>
    private bool Walk(int a, int b, Marks onCycle)
    {
        while (a != b)
        {
            (a, b) = TopDepth(a) >= TopDepth(b) ? (a, b) : (b, a);
            if (depths[a] == 1)
            {
                return false;
            }

            onCycle.Add(merged.Find(a));
            if (depths[b] > 1 && merged.Find(b) == merged.Find(a))
            {
                break;
            }

            a = blocks[merged.Find(a)].Top;
        }

        return true;
    }

    private int TopDepth(int part) => depths[part] == 1 ? 0 : depths[blocks[merged.Find(part)].Top];

    private void Merge(ReadOnlySpan<int> some, double key)
    {
        var whole = blocks[some[0]] with { Cheapest = key };
        foreach (var block in some)
        {
            whole.Level = Math.Max(whole.Level, blocks[block].Level);
            whole.Top = depths[blocks[block].Top] < depths[whole.Top] ? blocks[block].Top : whole.Top;
        }

        foreach (var block in some)
        {
            if (blocks[block].Cheapest < whole.Level - tie)
            {
                Keep(block);
            }
            else
            {
                whole.Cheapest = Math.Min(whole.Cheapest, blocks[block].Cheapest);
            }
        }

        foreach (var block in some[1..])
        {
            (next[some[0]], next[block]) = (next[block], next[some[0]]);
            merged.Join(some[0], block);
        }

        blocks[merged.Find(some[0])] = whole;
    }

    private void Keep(int block)
    {
        var (parts, count) = (new int[merged.SizeOf(block) + 1], 0);
        for (var part = block; count < parts.Length - 1; part = next[part])
        {
            parts[count++] = part;
        }

        parts[count] = blocks[block].Top;
        found.Add(new Nested(SetTally.Subtour(residue, parts), parts[..count], blocks[block].Level));
    }

    /// <summary>
    /// The part that it hangs from, its dearest edge of the tree, and its cheapest other edge that no constraint holds yet.
    /// </summary>
    private record struct Block(int Top, double Level, double Cheapest);
}
