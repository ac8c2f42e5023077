namespace Workbench.Engine;

/// <summary>What all parts of one run share.</summary>
internal sealed class Setup(Renumbering numbering, ISolveContext context)
{
    public Instance Instance { get; } = numbering.Instance;

    public Renumbering Numbering => numbering;

    public ISolveContext Context => context;

    public CancellationToken Cancellation { get; } = context.Cancellation;

    public Incumbent Incumbent { get; } = new(numbering, context);

    public bool Cuts { get; init; } = true;

    public bool Heuristics { get; init; } = true;

    public int Probes { get; init; } = 2;

    /// <summary>The tree that the run was given to start from, if any.</summary>
    public Edge[]? StartingTree() => context.StartingTree.IsEmpty ? null : numbering.Apply(context.StartingTree);

    /// <summary>The prices that the run was given to start from, or zeros.</summary>
    public double[] StartingPrices() =>
        context.StartingPrices.Length == Instance.VertexCount ? numbering.Apply(context.StartingPrices) : new double[Instance.VertexCount];

    /// <summary>
    /// Raises the bound to what some prices prove, in the fixed point of <see cref="PricedTree"/>. None stands for zeros.
    /// </summary>
    public void Raise(long bound, ReadOnlySpan<long> prices)
    {
        using var certificate = bound > Incumbent.Bound ? Certificate.Begin(this, prices) : null;
        Incumbent.Raise(bound, certificate);
    }

    public void ReportPrices(double[] prices) => context.ReportPrices(numbering.Restore(prices));
}
