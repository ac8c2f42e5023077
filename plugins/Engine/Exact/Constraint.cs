using Workbench.Toolkit;

namespace Workbench.Engine.Exact;

/// <summary>Whole factors for all open edges, whose sum over a tree is at most a limit. It is a cut, or one side of a branch.</summary>
internal abstract class Constraint
{
    public int Limit { get; protected init; }

    /// <summary>Only edges at these vertices have a factor.</summary>
    public int[] Members { get; protected init; } = [];

    /// <summary>Whether only the edges between two members have one.</summary>
    public virtual bool IsInner => true;

    /// <summary>The same for equal constraints.</summary>
    public ulong Signature { get; protected init; }

    /// <summary>Its row on the core that last needed one.</summary>
    public Form? Form { get; set; }

    /// <summary>Which cut of the search's certificate it last was, counting from 1.</summary>
    public long Serial { get; set; }

    /// <summary>The factor of an edge, given with its ends.</summary>
    public abstract int Factor(int edge, int u, int v);

    /// <summary>The factor that an edge would have between a vertex and its like.</summary>
    public abstract int Within(int vertex);

    protected static ulong Scramble(ulong value) => new SplitMix(value).NextBits();
}
