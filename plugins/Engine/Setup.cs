namespace Workbench.Engine;

/// <summary>What all parts of one run share.</summary>
internal sealed class Setup(Renumbering numbering, ISolveContext context)
{
    public Instance Instance { get; } = numbering.Instance;

    public ISolveContext Context => context;

    public CancellationToken Cancellation { get; } = context.Cancellation;

    public Incumbent Incumbent { get; } = new(numbering, context);

    /// <summary>Known once there is a minimum spanning tree, which is before any ascent.</summary>
    public Clusters Clusters { get; set; } = null!;

    public bool Cuts { get; } = context.Parameters.GetBool("cuts");

    public bool Heuristics { get; } = context.Parameters.GetBool("heuristics");

    public int Probes { get; } = context.Parameters.GetInt("probes");
}
