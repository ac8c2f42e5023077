namespace Workbench.Solvers.AntColony;

/// <summary>The colony's main loop. A tree is a list of places in the array of edges.</summary>
internal sealed class Colony
{
    private readonly WeightedEdge[] edges;
    private readonly ColonySettings settings;
    private readonly ISolveContext context;
    private readonly Trail trail;
    private readonly Ant ant;
    private readonly int[] iterationBest;
    private readonly int[] best;
    private readonly Edge[] answer;
    private long bestCost = Instance.NoEdge;
    private long trees;
    private long deadEnds;

    public Colony(Instance instance, WeightedEdge[] edges, ColonySettings settings, ISolveContext context)
    {
        (this.edges, this.settings, this.context) = (edges, settings, context);
        var size = instance.VertexCount - 1;
        (iterationBest, best, answer) = (new int[size], new int[size], new Edge[size]);
        trail = new Trail(edges, instance.VertexCount, settings, context.Cancellation);
        ant = new Ant(instance, edges, (ulong)context.Seed, context.Cancellation);
    }

    public void Run()
    {
        var iteration = 0;
        for (; iteration < settings.Iterations && !context.Cancellation.IsCancellationRequested; iteration++)
        {
            var cost = SendAnts();
            if (cost < bestCost)
            {
                KeepIterationBest(cost);
            }

            if (!context.Cancellation.IsCancellationRequested)
            {
                LayPheromone(cost);
            }
        }

        context.Count("iterations", iteration);
        context.Count("trees", trees);
        context.Count("dead-ends", deadEnds);
    }

    // Gives the cost of the iteration's best tree, or NoEdge if no ant finished one.
    private long SendAnts()
    {
        var least = Instance.NoEdge;
        for (var sent = 0; sent < settings.Ants && !context.Cancellation.IsCancellationRequested; sent++)
        {
            var cost = ant.Build(trail.Ranking, settings.Q0);
            deadEnds += cost == Instance.NoEdge && !context.Cancellation.IsCancellationRequested ? 1 : 0;
            if (cost == Instance.NoEdge && Math.Min(least, bestCost) == Instance.NoEdge)
            {
                // On a sparse graph the cheap edges may all lead to dead ends, and the colony needs some tree to learn from.
                cost = ant.BuildBlindly(trail.Ranking);
            }

            trees += cost < Instance.NoEdge ? 1 : 0;
            if (cost < least)
            {
                least = cost;
                ant.Tree.CopyTo(iterationBest);
            }
        }

        return least;
    }

    private void LayPheromone(long iterationCost)
    {
        trail.Evaporate();
        if (iterationCost < Instance.NoEdge)
        {
            trail.Deposit(iterationBest, settings.Deposit, iterationCost);
        }

        if (bestCost < Instance.NoEdge)
        {
            trail.Deposit(best, settings.BestDeposit, bestCost);
        }

        trail.Rerank();
    }

    private void KeepIterationBest(long cost)
    {
        bestCost = cost;
        iterationBest.CopyTo(best, 0);
        for (var i = 0; i < best.Length; i++)
        {
            answer[i] = new Edge(edges[best[i]].U, edges[best[i]].V);
        }

        context.ReportTree(answer);
    }
}
