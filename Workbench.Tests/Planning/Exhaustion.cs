using Workbench.Data;
using Workbench.Host.Execution;
using Workbench.Host.Instances;
using Workbench.Host.Planning;

namespace Workbench.Tests.Planning;

/// <summary>An exact solver for a few vertices that stands in for a child process: it puts each set of edges to the checker.</summary>
internal static class Exhaustion
{
    public static Answer Answer(NamedInstance named) => new(named, Solve(named.Instance), Host.Planning.Answer.PlainCostOf(named.Instance));

    public static RunResult Solve(Instance instance)
    {
        var (required, best) = (instance.Required.ToArray(), (CheckedTree)null);
        var choices = instance.Edges().Where(edge => !instance.IsRequired(edge.U, edge.V)).ToArray();
        void Extend(Edge[] chosen, int next, long cost)
        {
            if (chosen.Length == instance.VertexCount - 1)
            {
                best = TreeChecker.Check(instance, chosen) is { Fault: null } tree && !(tree.Cost >= best?.Cost) ? tree : best;
                return;
            }

            for (var i = next; i < choices.Length && !(cost >= best?.Cost); i++)
            {
                Extend([.. chosen, new Edge(choices[i].U, choices[i].V)], i + 1, cost + choices[i].Cost);
            }
        }

        Extend(required, 0, instance.TotalCost(required));
        return best is null
            ? new RunResult(RunStatus.Infeasible)
            : new RunResult(RunStatus.Optimal) { Tree = best.Edges, Bound = best.Cost };
    }
}
