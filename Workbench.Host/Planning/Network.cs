using Workbench.Data;
using Workbench.Host.Instances;

namespace Workbench.Host.Planning;

/// <summary>
/// A checked tree as people see it. A tour's copy of its first vertex is folded back, so that it is a round trip again.
/// </summary>
public sealed class Network
{
    private readonly int[] degrees;

    public Network(NamedInstance named, IReadOnlyList<TreeEdge> tree)
    {
        Named = named;
        Cost = tree.Sum(edge => edge.Cost);
        Links = named.IsTour
            ? InTourOrder(tree, named.Instance)
            : [.. tree.Select(edge => edge.U < edge.V ? edge : new TreeEdge(edge.V, edge.U, edge.Cost)).OrderBy(
                edge => ((long)edge.U << 32) + edge.V)];
        degrees = new int[named.SiteCount];
        foreach (var link in Links)
        {
            degrees[link.U]++;
            degrees[link.V]++;
        }
    }

    public NamedInstance Named { get; }

    public long Cost { get; }

    /// <summary>The links by their ends, or for a tour in the order of travel from the first site.</summary>
    public IReadOnlyList<TreeEdge> Links { get; }

    public int SiteCount => degrees.Length;

    public string NameOf(int site) => VertexLabels.Of(Named.VertexNames, site);

    public int PortsUsed(int site) => degrees[site];

    public int Ports(int site) => Named.IsTour ? 2 : Named.Instance.Limits[site];

    /// <summary>Whether a site has no port to spare. That says nothing on a tour, where none has.</summary>
    public bool IsFull(int site) => !Named.IsTour && PortsUsed(site) >= Ports(site);

    /// <summary>A scaled cost in the user's units.</summary>
    public string Show(long cost) => Units.Format(cost, Named.Instance.Decimals);

    private static TreeEdge[] InTourOrder(IReadOnlyList<TreeEdge> path, Instance instance)
    {
        // On a path, the exclusive or of a vertex's neighbours gives the next one from the last.
        var neighbours = new int[instance.VertexCount];
        foreach (var (u, v, _) in path)
        {
            neighbours[u] ^= v;
            neighbours[v] ^= u;
        }

        var tour = new TreeEdge[path.Count];
        for (int i = 0, previous = 0, here = 0; i < tour.Length; i++)
        {
            var next = neighbours[here] ^ previous;
            tour[i] = new TreeEdge(here, next % tour.Length, instance.Cost(here, next));
            (previous, here) = (here, next);
        }

        return tour;
    }
}
