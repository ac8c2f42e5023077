using Workbench.Toolkit;

namespace Workbench.Tests.Solvers;

public class FeasibilityTests
{
    [Fact]
    public void An_obstacle_is_never_false_and_never_missed_on_a_complete_graph()
    {
        var kinds = new HashSet<ObstacleKind>();
        for (var seed = 0; seed < 4300; seed++)
        {
            var instance = seed < 4000 ? AwkwardInstances.Draw(seed, 1, 8) : ConstrainedInstances.Draw(seed, 1, 7);
            var (obstacle, optimum) = (Feasibility.FindObstacle(instance), Oracle.Optimum(instance));
            Assert.False(obstacle is not null && optimum is not null, $"Seed {seed}: {obstacle?.Reason}");
            Assert.False(instance.IsComplete && obstacle is null && optimum is null, $"Seed {seed} has no tree.");
            if (obstacle is not null)
            {
                kinds.Add(obstacle.Kind);
            }
        }

        Assert.Equal(Enum.GetValues<ObstacleKind>(), kinds.Order());
    }

    [Theory]
    [InlineData("01 12 34", "22222", "No path joins vertices 4, 5 to the rest.")]
    [InlineData("01", "22222222", "No path joins vertices 3, 4, 5, 6, 7 and 1 more to the rest.")]
    [InlineData("01 12", "220", "A limit of 0 allows no edge at vertex 3.")]
    [InlineData("01 02 03", "2999", "A tree has 6 edge ends, and the limits leave room for only 5.")]
    [InlineData("01 12 02 23 34", "33313", "Every path from vertex 5 to the rest runs through a vertex of limit 1.")]
    [InlineData("01 02 12 03 04 34 05 06 56", "2222222", "Only vertex 1 can join 3 parts of the graph, and its limit is 2.")]
    public void The_reason_names_the_vertices_at_fault(string edges, string limits, string reason)
    {
        var instance = Instance.FromEdges(
            [.. edges.Split(' ').Select(e => new WeightedEdge(e[0] - '0', e[1] - '0', 1))], [.. limits.Select(c => c - '0')], 0);
        Assert.Equal(reason, Feasibility.FindObstacle(instance).Reason);
    }
}
