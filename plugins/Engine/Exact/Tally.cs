namespace Workbench.Engine.Exact;

/// <summary>A count of some of a tree's edges, held at or below a number, or with the sign -1 at or above one.</summary>
internal abstract class Tally : Constraint
{
    public int Sign { get; protected init; } = 1;

    /// <summary>The constraint on the same edges that sign × count is at most a limit.</summary>
    public abstract Tally With(int sign, int limit);
}

/// <summary>
/// Counts the edges inside a set of vertices. A tree has fewer of them than the set has parts: that is a subtour constraint.
/// </summary>
internal sealed class SetTally : Tally
{
    private readonly ulong[] bits;

    private SetTally(int[] members, ulong[] bits, int sign, int limit, ulong signature) =>
        (Members, this.bits, Sign, Limit, Signature) = (members, bits, sign, limit, signature);

    /// <summary>The subtour constraint of two or more parts.</summary>
    public static SetTally Subtour(Residue residue, ReadOnlySpan<int> parts)
    {
        const int ManyVertices = 8;
        var (members, bits, largest, signature) = (new List<int>(), new ulong[(residue.VertexCount + 63) / 64], parts[0], 0UL);
        foreach (var part in parts)
        {
            largest = residue.Parts[part].Length > residue.Parts[largest].Length ? part : largest;
            signature += Scramble((ulong)part);
        }

        // Of a large part, only the vertices that have an edge to the others matter.
        var thinned = residue.Parts[largest].Length > ManyVertices ? largest : -1;
        foreach (var part in parts)
        {
            foreach (var v in part == thinned ? [] : residue.Parts[part])
            {
                Include(v);
                foreach (var (other, _) in thinned < 0 ? [] : residue.Around[v])
                {
                    if (residue.Parts.Of[other] == thinned && (bits[other >> 6] >> other & 1) == 0)
                    {
                        Include(other);
                    }
                }
            }
        }

        return new SetTally([.. members], bits, 1, parts.Length - 1, signature);

        void Include(int vertex)
        {
            members.Add(vertex);
            bits[vertex >> 6] |= 1UL << vertex;
        }
    }

    public override int Factor(int edge, int u, int v) => Sign * (int)((bits[u >> 6] >> u) & (bits[v >> 6] >> v) & 1);

    public bool Has(int vertex) => (bits[vertex >> 6] >> vertex & 1) != 0;

    public override int Within(int vertex) => Has(vertex) ? Sign : 0;

    public override Tally With(int sign, int limit) =>
        new SetTally(Members, bits, sign, limit, Scramble(Signature + (ulong)((2 * limit) + sign)));
}

/// <summary>Counts the edges that cost at least so much. A relaxation may buy half of a very dear edge, and no tree can.</summary>
internal sealed class BandTally : Tally
{
    private readonly Residue residue;

    public BandTally(Residue residue, long threshold, int sign, int limit)
    {
        (this.residue, Threshold, Sign, Limit, Members) = (residue, threshold, sign, limit, new int[residue.VertexCount]);
        Signature = Scramble(Scramble((ulong)~threshold) + (ulong)((2 * limit) + sign));
        for (var v = 0; v < Members.Length; v++)
        {
            Members[v] = v;
        }
    }

    /// <summary>In the residue's grains.</summary>
    public long Threshold { get; }

    public override int Factor(int edge, int u, int v) => residue.Costs[edge] >= Threshold ? Sign : 0;

    public override int Within(int vertex) => 0;

    public override Tally With(int sign, int limit) => new BandTally(residue, Threshold, sign, limit);
}
