using Workbench.Engine.Exact;
using Workbench.Engine.Linear;

namespace Workbench.Engine.Separation;

/// <summary>
/// The cuts that lately had a row. One that a solution broke is often broken again, at the same node or another. Each is kept with
/// its last row, which may lack edges that the core has gained since, so what the pool finds is only a suspicion.
/// </summary>
internal sealed class CutPool(Residue residue, int capacity)
{
    private readonly Dictionary<ulong, Kept> cuts = [];

    // Of the degrees and then of all open edges. The kept terms count the same way.
    private readonly float[] values = new float[residue.VertexCount + residue.Ends.Length];
    private int uses;

    public long Work { get; private set; }

    public void Use(Constraint cut, Form form)
    {
        var terms = form.Terms[..];
        foreach (ref var term in terms.AsSpan())
        {
            term = term with { Index = form.Core.Lasting(term.Index) };
        }

        cuts[cut.Signature] = new Kept(cut, terms, form.Limit, ++uses);
        if (cuts.Count > capacity)
        {
            DropOldest();
        }
    }

    /// <summary>Adds the cuts that a solution seems to break by some amount.</summary>
    public void AddBroken(Support support, double leastExcess, List<Constraint> found)
    {
        var k = residue.VertexCount;
        for (var i = -k; i < support.Edges.Length; i++)
        {
            values[i < 0 ? ~i : k + support.Edges[i]] = (float)(i < 0 ? support.Values[~i] : support.Shares[i]);
        }

        foreach (var kept in cuts.Values)
        {
            if (Sum(kept.Terms) - kept.Limit > 2 * leastExcess)
            {
                found.Add(kept.Cut);
            }

            Work += 10 + (kept.Terms.Length / 2);
        }

        foreach (var edge in support.Edges)
        {
            values[k + edge] = 0;
        }
    }

    private float Sum(Term[] terms)
    {
        // Two sums halve the chain of dependent additions.
        var (even, odd, i) = (0f, 0f, 0);
        for (; i + 1 < terms.Length; i += 2)
        {
            even += terms[i].Factor * Scratch.At(values, terms[i].Index);
            odd += terms[i + 1].Factor * Scratch.At(values, terms[i + 1].Index);
        }

        return even + odd + (i < terms.Length ? terms[i].Factor * values[terms[i].Index] : 0);
    }

    private void DropOldest()
    {
        var (ages, signatures, count) = (new int[cuts.Count], new ulong[cuts.Count], 0);
        foreach (var (signature, kept) in cuts)
        {
            (ages[count], signatures[count++]) = (kept.LastUse, signature);
        }

        Array.Sort(ages, signatures);
        foreach (var signature in signatures.AsSpan(0, count / 4))
        {
            cuts.Remove(signature);
        }
    }

    private sealed record Kept(Constraint Cut, Term[] Terms, int Limit, int LastUse);
}
