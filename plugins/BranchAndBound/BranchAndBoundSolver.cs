using Workbench.Toolkit;
using Workbench.Toolkit.Construction;

namespace Workbench.Solvers.BranchAndBound;

public sealed class BranchAndBoundSolver : ISolver
{
    public SolverInfo Info { get; } = new("branch-and-bound", SolverKind.Exact, "Lagrangian branch and cut; proves the optimum");

    public void Solve(Instance instance, ISolveContext context)
    {
        if (Feasibility.FindObstacle(instance) is { } obstacle)
        {
            context.ReportInfeasible(obstacle.Reason);
            return;
        }

        try
        {
            Run(instance, context);
        }
        catch (OperationCanceledException)
        {
        }
    }

    private static void Run(Instance instance, ISolveContext context)
    {
        var n = instance.VertexCount;
        long ceiling = Instance.MaxCost * (n - 1);
        if (!instance.IsComplete)
        {
            ceiling = 0;
            for (var v = 1; v < n; v++)
            {
                long most = 0;
                foreach (var c in instance.NeighbourCosts(v)) { most = Math.Max(most, c); }
                ceiling += most;
            }
        }

        var incumbent = new Incumbent(context, ceiling);
        if (GreedyTree.Build(instance, context.Cancellation) is { } first)
        {
            incumbent.Offer(first, instance.TotalCost(first));
        }

        var minimum = SpanningTree.Minimum(instance)!;
        incumbent.Raise(instance.TotalCost(minimum));
        if (incumbent.IsProved)
        {
            return;
        }

        var root = new RootBound(instance, incumbent, context.Cancellation);
        root.Ascend(minimum);
        context.Count("rootwork", root.Work);
        var reach = Math.Max(1, root.Step * 20);
        var size = 8 * n;
        while (!incumbent.IsProved)
        {
            var horizon = Math.Min(incumbent.Cost - 1, Math.Max(incumbent.Bound, root.Bound + (long)reach - 1));
            var wanted = horizon;
            var whole = root.Within(ref horizon, size);
            size *= horizon < wanted ? 2 : 1;
            reach *= 2.5;
            var worker = new Worker(n, whole.Edges.Length, incumbent, context.Cancellation);
            try
            {
                if (worker.Tighten(whole, horizon, thorough: true) is { } top)
                {
                    incumbent.Raise(top.Bound);
                    var stride = Math.Max(1, (horizon + 1 - incumbent.Bound) * 0.15);
                    while (incumbent.Bound <= horizon && !incumbent.IsProved)
                    {
                        var guess = Math.Min(Math.Min(horizon, incumbent.Cost - 1), incumbent.Bound + (long)stride - 1);
                        var nodes = worker.Nodes;
                        var stack = new Stack<Node>();
                        stack.Push(top);
                        while (stack.TryPop(out var node))
                        {
                            context.Cancellation.ThrowIfCancellationRequested();
                            if (worker.Tighten(node.Problem, guess, false) is { } tight)
                            {
                                var (a, b) = worker.Split(tight, guess);
                                if (b is not null) { stack.Push(b); }
                                if (a is not null) { stack.Push(a); }
                            }
                        }

                        incumbent.Raise(guess + 1);
                        nodes = worker.Nodes - nodes;
                        stride *= nodes < 5 ? 1.5 : 1;
                    }
                }

                incumbent.Raise(horizon + 1);
            }
            finally
            {
                context.Count("work", worker.Work);
                context.Count("nodes", worker.Nodes);
            }
        }

        if (incumbent.Tree is null)
        {
            context.ReportInfeasible("Every spanning tree breaks a limit.");
        }
    }
}
