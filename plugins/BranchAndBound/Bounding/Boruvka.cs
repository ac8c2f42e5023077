using System.Runtime.CompilerServices;

namespace Workbench.Solvers.BranchAndBound;

/// <summary>
/// Borůvka's minimum spanning tree, the solver's innermost loop. It sorts nothing, and it is written without branches on the
/// data, which no processor could predict.
/// </summary>
internal sealed unsafe class Boruvka(int mostParts, int mostEdges)
{
    private const long None = 1L << 62;

    private readonly long[] cheapest = new long[mostParts];
    private readonly int[] hooks = new int[mostParts];
    private readonly int[] labels = new int[mostParts];
    private readonly long[] liveKeys = new long[mostEdges];
    private readonly int[] liveFrom = new int[mostEdges];
    private readonly int[] liveTo = new int[mostEdges];
    private readonly int[] liveEdges = new int[mostEdges];

    /// <summary>
    /// Writes the edges of a cheapest tree, or returns false if there is none. Keys lie within ±2^62 and are zero in the bits of
    /// <paramref name="placeMask"/>. An edge to a leaf is given as a loop on the leaf, so the leaf takes its cheapest edge and
    /// joins nothing else. <paramref name="tree"/> needs one spare place.
    /// </summary>
    public bool Span(in PartGraph graph, long[] keys, long placeMask, int[] tree)
    {
        fixed (long* firstKeys = keys, nextKeys = liveKeys, best = cheapest)
        fixed (int* firstFrom = graph.From, firstTo = graph.To, firstEdges = graph.Identity)
        fixed (int* nextFrom = liveFrom, nextTo = liveTo, nextEdges = liveEdges, hook = hooks, label = labels, chosen = tree)
        {
            var live = new Columns(firstKeys, firstFrom, firstTo, firstEdges);
            var next = new Columns(nextKeys, nextFrom, nextTo, nextEdges);
            var (count, parts) = (graph.EdgeCount, graph.InnerParts);
            FindCheapest(live, count, best, graph.Parts);
            var end = chosen;
            for (var leaf = parts; leaf < graph.Parts; leaf++)
            {
                if (best[leaf] == None)
                {
                    return false;
                }

                *end++ = (int)(best[leaf] & placeMask);
                label[leaf] = 0;
            }

            while (parts > 1)
            {
                var roots = Hook(live, best, parts, placeMask, hook, label, end);
                if (roots < 0)
                {
                    return false;
                }

                end += parts - roots;
                if (roots > 1)
                {
                    Relabel(hook, label, parts);
                    count = Contract(live, count, label, next);
                    live = next;
                    FindCheapest(live, count, best, roots);
                }

                parts = roots;
            }

            return true;
        }
    }

    // The JIT emits no conditional move inside a loop.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Lesser(long a, long b) => b + ((a - b) & ((a - b) >> 63));

    /// <summary>The place in a key's low bits breaks ties, which is what keeps the chosen edges free of cycles.</summary>
    private static void FindCheapest(in Columns live, int count, long* best, int parts)
    {
        new Span<long>(best, parts).Fill(None);
        var keys = live.Keys;
        int* from = live.From, to = live.To;
        for (nint i = 0; i < count; i++)
        {
            var key = keys[i] + i;
            best[from[i]] = Lesser(best[from[i]], key);
            best[to[i]] = Lesser(best[to[i]], key);
        }
    }

    /// <summary>Hangs each part on the far end of its cheapest edge. Of two that chose each other, the lower stays a root.</summary>
    private static int Hook(in Columns live, long* best, int parts, long placeMask, int* hook, int* label, int* chosen)
    {
        int* from = live.From, to = live.To, edges = live.Edges;
        var roots = 0;
        for (var part = 0; part < parts; part++)
        {
            var key = best[part];
            if (key == None)
            {
                return -1;
            }

            var place = key & placeMask;
            var other = from[place] ^ to[place] ^ part;
            var isRoot = Unsafe.BitCast<bool, byte>(best[other] == key) & ((part - other) >>> 31);
            hook[part] = other ^ ((other ^ part) & -isRoot);
            chosen[part - roots] = edges[place];
            label[part] = roots;
            roots += isRoot;
        }

        return roots;
    }

    private static void Relabel(int* hook, int* label, int parts)
    {
        for (var part = 0; part < parts; part++)
        {
            var root = hook[hook[hook[hook[part]]]];
            while (hook[root] != root)
            {
                root = hook[root] = hook[hook[root]];
            }

            hook[part] = root;
            label[part] = label[root];
        }
    }

    /// <summary>Renames the ends of the edges, and packs those that still join two parts.</summary>
    private static int Contract(in Columns live, int count, int* label, in Columns next)
    {
        var (source, target) = (live, next);
        nint kept = 0;
        for (nint i = 0; i < count; i++)
        {
            var (from, to) = (label[source.From[i]], label[source.To[i]]);
            target.Keys[kept] = source.Keys[i];
            target.Edges[kept] = source.Edges[i];
            target.From[kept] = from;
            target.To[kept] = to;
            kept += Unsafe.BitCast<bool, byte>(from != to);
        }

        return (int)kept;
    }

    private readonly struct Columns(long* keys, int* from, int* to, int* edges)
    {
        public readonly long* Keys = keys;
        public readonly int* From = from;
        public readonly int* To = to;
        public readonly int* Edges = edges;
    }
}

/// <summary>The free edges of a subproblem as a graph on its parts. <c>Identity</c> holds 0, 1, 2 and so on.</summary>
internal readonly record struct PartGraph(int[] From, int[] To, int[] Identity, int EdgeCount, int Parts, int InnerParts);
