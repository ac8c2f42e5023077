namespace Workbench.Solvers.Rpm;

/// <summary>A generation of chromosomes with their costs, and the best tree of any generation so far.</summary>
internal sealed class Population
{
    private readonly RpmSettings settings;
    private readonly CancellationToken cancellation;
    private readonly PrimalDecoder decoder;
    private readonly Operators operators;
    private readonly int stride;
    private readonly (long Cost, int Member)[] standings;
    private readonly Edge[] bestTree;
    private byte[] genes;
    private byte[] parentGenes;
    private long[] costs;
    private long[] parentCosts;
    private bool hasParents;

    public Population(Instance instance, WeightedEdge[] edges, RpmSettings settings, ulong seed, CancellationToken cancellation)
    {
        (this.settings, this.cancellation) = (settings, cancellation);
        var genome = new Genome(instance, settings.Root);
        decoder = new PrimalDecoder(edges, genome, cancellation);
        operators = new Operators(settings, instance.VertexCount, seed);
        stride = (genome.Length + sizeof(ulong) - 1) / sizeof(ulong) * sizeof(ulong);
        genes = GC.AllocateUninitializedArray<byte>(settings.Size * stride);
        parentGenes = GC.AllocateUninitializedArray<byte>(settings.Size * stride);
        (costs, parentCosts, standings) = (new long[settings.Size], new long[settings.Size], new (long, int)[settings.Size]);
        bestTree = new Edge[instance.VertexCount - 1];
    }

    /// <summary>The costs of this generation. A dead end costs <see cref="Instance.NoEdge"/> or more.</summary>
    public ReadOnlySpan<long> Costs => costs;

    public long BestCost { get; private set; } = Instance.NoEdge;

    public ReadOnlySpan<Edge> BestTree => bestTree;

    public long Trees { get; private set; }

    public long DeadEnds { get; private set; }

    /// <summary>Draws the first generation, or breeds the next. Cancellation leaves it part-made.</summary>
    public void Advance()
    {
        (genes, parentGenes, costs, parentCosts) = (parentGenes, genes, parentCosts, costs);
        for (var member = hasParents ? KeepElites() : 0; member < costs.Length && !cancellation.IsCancellationRequested; member++)
        {
            var child = genes.AsSpan(member * stride, stride);
            if (hasParents)
            {
                operators.Cross(Parent(operators.Select(parentCosts)), Parent(operators.Select(parentCosts)), child);
                operators.Mutate(child);
            }
            else
            {
                operators.Initialise(child);
            }

            costs[member] = Evaluate(child);
        }

        hasParents = true;
    }

    private ReadOnlySpan<byte> Parent(int member) => parentGenes.AsSpan(member * stride, stride);

    // Of equal costs the newest wins, so that the elite can drift across a plateau.
    private int KeepElites()
    {
        for (var member = 0; member < standings.Length; member++)
        {
            standings[member] = (parentCosts[member], -member);
        }

        standings.AsSpan().Sort();
        for (var elite = 0; elite < settings.Elites; elite++)
        {
            Parent(-standings[elite].Member).CopyTo(genes.AsSpan(elite * stride));
            costs[elite] = standings[elite].Cost;
        }

        return settings.Elites;
    }

    private long Evaluate(ReadOnlySpan<byte> chromosome)
    {
        var cost = decoder.Decode(chromosome);
        Trees += cost < Instance.NoEdge ? 1 : 0;
        DeadEnds += cost >= Instance.NoEdge && !cancellation.IsCancellationRequested ? 1 : 0;
        if (cost < BestCost)
        {
            BestCost = cost;
            decoder.Tree.CopyTo(bestTree);
        }

        return cost;
    }
}
