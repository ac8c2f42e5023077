using System.Numerics;
using System.Runtime.CompilerServices;

namespace Workbench.Engine.Exact;

/// <summary>
/// Half the sum of some constraints that every tree obeys, with each factor and the limit rounded down. Blossoms and combs are of
/// this kind. The constraints are degree bounds (the handle), subtour constraints, the count of all edges, and that an edge is used
/// at most once (the teeth). It is valid whichever are chosen.
/// </summary>
internal sealed class ParityCut : Constraint
{
    /// <summary>In a vertex's mask: it takes at most its most edges.</summary>
    public const ulong AtMost = 1UL << 63;

    /// <summary>In a vertex's mask: it takes at least its least edges.</summary>
    public const ulong AtLeast = 1UL << 62;

    /// <summary>The other bits of a mask are for the sets that the vertex is in.</summary>
    public const int MostSets = 62;

    private const ulong SetBits = AtLeast - 1;

    // Vertices with the same mask share an atom. Atom 0 is that of the vertices that are in nothing.
    private readonly byte[] atomOf;
    private readonly Atom[] atoms;
    private readonly int whole;

    private ParityCut(Residue residue, int[] members, byte[] atomOf, Atom[] atoms, bool countsAll, int[] teeth)
    {
        (Members, this.atomOf, this.atoms, whole) = (members, atomOf, atoms, countsAll ? 1 : 0);
        Teeth = teeth;
        var (sum, inner, sets) = ((whole * residue.EdgesNeeded) + Teeth.Length, !countsAll, 0UL);
        var setsOfPart = new ulong[residue.Parts.Count];
        foreach (var v in members)
        {
            var (mask, sign) = atoms[atomOf[v]];
            ref var seen = ref setsOfPart[residue.Parts.Of[v]];
            sum += (sign > 0 ? residue.Terminals[v].Most : sign * residue.Terminals[v].Least) + BitOperations.PopCount(mask & ~seen);
            (seen, sets, inner) = (seen | mask, sets | mask, inner && sign >= 0);
            Signature += Scramble((ulong)((3 * v) + sign + 1) + ((ulong)BitOperations.PopCount(mask) << 32));
        }

        foreach (var tooth in Teeth)
        {
            Signature += Scramble(~(ulong)tooth);
        }

        Limit = (sum - BitOperations.PopCount(sets)) >> 1;
        (IsInner, Sets, Signature) = (inner, sets, Signature + Scramble((ulong)((2 * Limit) + whole) << 40));
    }

    public int[] Teeth { get; }

    /// <summary>A bit for each of its sets.</summary>
    public ulong Sets { get; }

    public bool CountsAll => whole == 1;

    public override bool IsInner { get; }

    /// <summary>The cut from the masks of some vertices, or null if they are too varied. Both ends of each tooth must be members.</summary>
    public static ParityCut? Of(Residue residue, ReadOnlySpan<int> members, ulong[] masks, bool countsAll, int[] teeth)
    {
        var (atomOf, distinct, count) = (new byte[residue.VertexCount], new ulong[byte.MaxValue + 1], 1);
        foreach (var v in members)
        {
            var atom = distinct.AsSpan(1, count - 1).IndexOf(masks[v]) + 1;
            if (atom == 0 && count == distinct.Length)
            {
                return null;
            }

            atom = atom > 0 ? atom : count++;
            (distinct[atom], atomOf[v]) = (masks[v], (byte)atom);
        }

        var atoms = new Atom[count];
        for (var atom = 0; atom < count; atom++)
        {
            atoms[atom] = new Atom(distinct[atom] & SetBits, (distinct[atom] & AtMost) != 0 ? 1 : (distinct[atom] & AtLeast) != 0 ? -1 : 0);
        }

        return new ParityCut(residue, members.ToArray(), atomOf, atoms, countsAll, teeth);
    }

    /// <summary>The sets that a vertex is in, a bit for each.</summary>
    public ulong SetsOf(int vertex) => atoms[atomOf[vertex]].Sets;

    /// <summary>1 or -1 for a vertex of the handle, by the bound that it gives, or else 0.</summary>
    public int SignOf(int vertex) => atoms[atomOf[vertex]].Sign;

    public override int Factor(int edge, int u, int v)
    {
        var sum = Sum(u, v);
        return (sum >> 1) + ((sum & 1) != 0 && Teeth.AsSpan().Contains(edge) ? 1 : 0);
    }

    public override int Within(int vertex) => Sum(vertex, vertex) >> 1;

    /// <summary>An edge's factor in the sum, before teeth and halving.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Sum(int u, int v)
    {
        var (a, b) = (atoms[atomOf[u]], atoms[atomOf[v]]);
        return a.Sign + b.Sign + whole + BitOperations.PopCount(a.Sets & b.Sets);
    }

    private readonly record struct Atom(ulong Sets, int Sign);
}
