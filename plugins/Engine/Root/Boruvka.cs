using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Workbench.Engine;

/// <summary>
/// Borůvka's minimum spanning tree, the solver's innermost loop. It sorts nothing, and it is written without branches on the
/// data, which no processor could predict.
/// </summary>
internal sealed unsafe class Boruvka(int mostParts, int mostEdges)
{
    private const long None = 1L << 62;

    private const int Lanes = 8;

    // For each set of lanes to drop, the permutation that brings the others to the front.
    private static readonly int[] Packings = ListPackings();

    private readonly long[] cheapest = new long[mostParts];
    private readonly int[] hooks = new int[mostParts];
    private readonly int[] labels = new int[mostParts];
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
        fixed (long* key = keys, best = cheapest)
        fixed (int* firstFrom = graph.From, firstTo = graph.To, firstEdges = graph.Identity)
        fixed (int* nextFrom = liveFrom, nextTo = liveTo, nextEdges = liveEdges, hook = hooks, label = labels, chosen = tree)
        {
            var live = new Columns(firstFrom, firstTo, firstEdges);
            var next = new Columns(nextFrom, nextTo, nextEdges);
            var (count, parts) = (graph.EdgeCount, graph.InnerParts);
            FindCheapest(live, count, key, best, graph.Parts);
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
                    FindCheapest(live, count, key, best, roots);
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
    private static void FindCheapest(in Columns live, int count, long* keys, long* best, int parts)
    {
        new Span<long>(best, parts).Fill(None);
        int* from = live.From, to = live.To, edges = live.Edges;
        for (nint i = 0; i < count; i++)
        {
            var key = keys[edges[i]] + i;
            best[from[i]] = Lesser(best[from[i]], key);
            best[to[i]] = Lesser(best[to[i]], key);
        }
    }

    /// <summary>
    /// Hangs each part on the far end of its cheapest edge. Of two that chose each other, the lower stays a root.
    /// </summary>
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
        nint kept = 0, i = 0;
        fixed (int* packings = Packings)
        {
            for (; Avx2.IsSupported && i + Lanes <= count; i += Lanes)
            {
                var from = Avx2.GatherVector256(label, Vector256.Load(source.From + i), sizeof(int));
                var to = Avx2.GatherVector256(label, Vector256.Load(source.To + i), sizeof(int));
                var loops = Vector256.Equals(from, to).ExtractMostSignificantBits();
                var packing = Vector256.Load(packings + (loops * Lanes));
                Avx2.PermuteVar8x32(Vector256.Load(source.Edges + i), packing).Store(target.Edges + kept);
                Avx2.PermuteVar8x32(from, packing).Store(target.From + kept);
                Avx2.PermuteVar8x32(to, packing).Store(target.To + kept);
                kept += Lanes - BitOperations.PopCount(loops);
            }
        }

        for (; i < count; i++)
        {
            var (from, to) = (label[source.From[i]], label[source.To[i]]);
            target.Edges[kept] = source.Edges[i];
            target.From[kept] = from;
            target.To[kept] = to;
            kept += Unsafe.BitCast<bool, byte>(from != to);
        }

        return (int)kept;
    }

    private static int[] ListPackings()
    {
        var packings = new int[Lanes << Lanes];
        for (var dropped = 0; dropped < 1 << Lanes; dropped++)
        {
            for (int lane = 0, place = dropped * Lanes; lane < Lanes; place += ~dropped >> lane++ & 1)
            {
                packings[place] = lane;
            }
        }

        return packings;
    }

    private readonly struct Columns(int* from, int* to, int* edges)
    {
        public readonly int* From = from;
        public readonly int* To = to;
        public readonly int* Edges = edges;
    }
}

/// <summary>The free edges of a subproblem as a graph on its parts. <c>Identity</c> holds 0, 1, 2 and so on.</summary>
internal readonly record struct PartGraph(int[] From, int[] To, int[] Identity, int EdgeCount, int Parts, int InnerParts);
