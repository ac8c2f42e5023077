using System.Runtime.CompilerServices;

namespace Workbench.Solvers.Rpm;

/// <summary>
/// The randomised primal method. Each tree vertex with a free port offers one of its edges to the outside: the cheapest for allele
/// 0, the next for allele 1, and the last if the list is too short. The cheapest offer joins the tree.
/// </summary>
/// <remarks>
/// As the tree grows an offer can only get dearer, so a stale one waits in the queue until it comes up. The exception is the last
/// edge of a short list, and <see cref="RenewShortLists"/> sees to that.
/// </remarks>
internal sealed class PrimalDecoder
{
    // Late in a tree most links lead inside, and few vertices need to know just how dear their next offer is.
    private const int LongestScan = 6;

    private readonly WeightedEdge[] edges;
    private readonly int root;
    private readonly CancellationToken cancellation;
    private readonly SortedLinks links;
    private readonly OfferQueue queue;
    private readonly Vertex[] start;
    private readonly Vertex[] vertices;
    private readonly Standing[] startStandings;
    private readonly Standing[] standings;
    private readonly Edge[] tree;

    // An edge may be offered if its far end stands below this.
    private Standing barred;
    private int greatestAllele;

    public PrimalDecoder(WeightedEdge[] edgesByCost, Genome genome, CancellationToken cancellation)
    {
        var n = genome.Starts.Length - 1;
        (edges, root, this.cancellation) = (edgesByCost, genome.Root, cancellation);
        (links, queue, tree) = (new SortedLinks(edges, n, cancellation), new OfferQueue(2 * edges.Length), new Edge[n - 1]);
        (start, vertices, startStandings, standings) = (new Vertex[n], new Vertex[n], new Standing[n], new Standing[n]);
        for (var v = 0; v < n; v++)
        {
            start[v] = new Vertex(genome.Starts[v], genome.Starts[v + 1], links.Starts[v], links.Starts[v + 1]);
            startStandings[v] = v == root ? Standing.Inside : start[v].Ports > 0 ? Standing.Outside : Standing.OutsideLeaf;
        }
    }

    private enum Standing : byte
    {
        Outside,
        OutsideLeaf,
        Inside,
    }

    public ReadOnlySpan<Edge> Tree => tree;

    /// <summary>
    /// The cost of the chromosome's tree. A dead end, or a cancelled run, costs <see cref="Instance.NoEdge"/> plus the number of
    /// vertices left out: worse than any tree, yet selection can tell the nearer miss.
    /// </summary>
    public long Decode(ReadOnlySpan<byte> chromosome)
    {
        var vertices = this.vertices;
        start.CopyTo(vertices, 0);
        startStandings.CopyTo(standings, 0);
        queue.Clear();
        (barred, greatestAllele) = (Standing.Inside, 0);
        var (cost, ports) = (0L, vertices[root].Ports);
        OfferNext(ref vertices[root], chromosome);
        for (var size = 0; size < tree.Length; size++)
        {
            // A leaf may not take the tree's only port while others wait. With this rule a complete graph has no dead end.
            var rank = TakeCheapest(spareLeaves: ports == 1 && size + 1 < tree.Length, out var parent);
            if (rank == OfferQueue.Empty || cancellation.IsCancellationRequested)
            {
                return Instance.NoEdge + tree.Length - size;
            }

            var child = vertices[parent].Offer.To;
            standings[child] = Standing.Inside;
            tree[size] = new Edge(parent, child);
            cost += edges[rank >> 1].Cost;
            ports += vertices[child].Ports - 1;
            vertices[parent].Gene++;
            RenewShortLists(child, shortestList: links.Fewest - (size + 1));
            OfferNext(ref vertices[parent], chromosome);
            OfferNext(ref vertices[child], chromosome);
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TakeCheapest(bool spareLeaves, out int parent)
    {
        barred = spareLeaves ? Standing.OutsideLeaf : Standing.Inside;
        int rank;
        for (parent = 0; (rank = queue.Cheapest()) != OfferQueue.Empty;)
        {
            ref readonly var edge = ref edges[rank >> 1];
            parent = edge.U ^ ((edge.U ^ edge.V) & -(rank & 1));
            ref var vertex = ref vertices[parent];
            queue.Remove(rank);
            if (vertex.Allele > 0 || standings[vertex.Offer.To] >= barred)
            {
                vertex.Offer = Choose(ref vertex);
            }

            if (vertex.Offer.Rank == rank && standings[vertex.Offer.To] < barred)
            {
                vertex.Offer = vertex.Offer with { Rank = OfferQueue.Empty };
                break;
            }

            Enqueue(vertex.Offer);
        }

        barred = Standing.Inside;
        return rank;
    }

    // The vertex that has just joined may have been the last edge of a neighbour's list, whose offer then gets cheaper.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RenewShortLists(int joined, int shortestList)
    {
        var leastAllele = Math.Max(1, shortestList);
        if (greatestAllele < leastAllele)
        {
            return;
        }

        foreach (var link in links.At(joined))
        {
            ref var vertex = ref vertices[link.To];
            if (vertex.Allele >= leastAllele && vertex.Offer.Rank != OfferQueue.Empty
                && standings[vertex.Offer.To] == Standing.Inside)
            {
                queue.Remove(vertex.Offer.Rank);
                Enqueue(vertex.Offer = Choose(ref vertex));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OfferNext(ref Vertex vertex, ReadOnlySpan<byte> chromosome)
    {
        if (vertex.Ports > 0)
        {
            vertex.Allele = chromosome[vertex.Gene];
            greatestAllele = Math.Max(greatestAllele, vertex.Allele);
            Enqueue(vertex.Offer = Choose(ref vertex));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enqueue(Link offer)
    {
        if (offer.Rank != OfferQueue.Empty)
        {
            queue.Add(offer.Rank);
        }
    }

    private Link Choose(ref Vertex vertex)
    {
        var standings = this.standings;
        var list = links.All.AsSpan(0, vertex.LinksEnd);
        var (place, last) = (vertex.FirstLink, vertex.FirstLink + LongestScan);
        for (; (uint)place < (uint)list.Length && standings[list[place].To] == Standing.Inside; place++)
        {
            if (place == last)
            {
                // An offer that is stale from the start keeps the vertex's place in the queue, and seldom comes up.
                vertex.FirstLink = place + 1;
                return list[place];
            }
        }

        vertex.FirstLink = place;
        var choice = new Link(0, OfferQueue.Empty);
        for (var wanted = vertex.Allele + 1; (uint)place < (uint)list.Length; place++)
        {
            if (standings[list[place].To] < barred)
            {
                choice = list[place];
                if (--wanted == 0)
                {
                    break;
                }
            }
        }

        return choice;
    }

    private struct Vertex(int firstGene, int genesEnd, int firstLink, int linksEnd)
    {
        public readonly int LinksEnd = linksEnd;

        // The links before this one lead into the tree.
        public int FirstLink = firstLink;
        public int Gene = firstGene;
        public int Allele;
        public Link Offer = new(0, OfferQueue.Empty);

        /// <summary>How many more children it may take.</summary>
        public readonly int Ports => genesEnd - Gene;
    }
}
