using Workbench.Engine;
using Workbench.Tests.Solvers;
using Workbench.Toolkit;

namespace Workbench.Tests.Engine;

public class HeuristicTests
{
    [Fact]
    public void The_instant_tree_is_legal()
    {
        var instances = Enumerable.Range(0, 1000).Select(seed => AwkwardInstances.Draw(seed, 1, 15));
        foreach (var instance in instances.Where(instance => instance.IsComplete && Feasibility.FindObstacle(instance) is null))
        {
            Oracle.CostOfLegalTree(instance, InstantTree.Build(instance.Limits));
        }
    }
}
