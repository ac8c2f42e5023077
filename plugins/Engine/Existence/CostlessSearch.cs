namespace Workbench.Engine;

/// <summary>
/// Asks whether a sparse graph has any legal tree, for as long as none is known. With every cost at 0, any positive bound prunes,
/// and no effort goes into choices that only cost would decide. It gets as much work as the proof, in ever longer attempts.
/// </summary>
internal sealed class CostlessSearch(Setup setup)
{
    private const long FirstWork = 1_000_000;
    private const int LeastSteps = 50;
    private const int MostSteps = 20_000;

    // Without costs the scale of the prices is free, and large ones lose least to rounding.
    private const double Boldness = 100;

    private Subproblem? whole;
    private Goal? goal;
    private long allowance = FirstWork;
    private long balance;

    /// <summary>Takes note of work on the proof, and spends as much.</summary>
    public void Credit(long work)
    {
        var (instance, incumbent) = (setup.Instance, setup.Incumbent);
        if (incumbent.Tree is not null || instance.EdgeCount > EdgeSelection.MostSize)
        {
            return;
        }

        for (balance += work; balance > 0 && incumbent.Tree is null && !incumbent.IsProved; allowance *= 2)
        {
            balance -= Attempt();
        }
    }

    /// <summary>One long ascent and then a search, afresh but for the history of its branches. Returns its work.</summary>
    private long Attempt()
    {
        var instance = setup.Instance;
        whole ??= Subproblem.Whole(instance, AllEdges(instance), new double[instance.VertexCount]);
        goal ??= new Goal(0, new BranchingHistory(whole.List));
        var worker = new Worker(setup, whole.Edges.Length);
        var steps = (int)Math.Clamp(allowance / (4 * whole.Edges.Length), LeastSteps, MostSteps);
        var once = new Effort(new Schedule(steps, Boldness, Boldness), LeastGain: 1, MostStalls: 1);
        var finished = worker.Tighten(whole, goal, once) is not { } top
            || new Search(goal, setup.Context.MemoryLimitBytes / 16, allowance).Run(top, [worker]);

        // A search that runs to its end has offered the incumbent a tree if there is one.
        if (finished && setup.Incumbent.Tree is null)
        {
            setup.Incumbent.Raise(long.MaxValue);
        }

        worker.ReportCounts();
        return worker.Work;
    }

    private static EdgeList AllEdges(Instance instance)
    {
        var usable = instance.Edges().Where(edge => instance.Limits[edge.U] + instance.Limits[edge.V] > 2);
        return new EdgeList(instance.VertexCount, [.. usable.Select(edge => edge with { Cost = 0 })]);
    }
}
