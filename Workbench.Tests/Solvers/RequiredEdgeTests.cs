using Workbench.Host.Execution;
using Workbench.Host.Instances;
using Workbench.Solvers.Greedy;
using Workbench.Toolkit;

namespace Workbench.Tests.Solvers;

public class RequiredEdgeTests
{
    [Fact]
    public void The_plain_tree_is_the_optimum_without_limits()
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var instance = ConstrainedInstances.Draw(seed, 1, 6);
            Assert.Equal(
                Oracle.Optimum(instance.WithLimits([.. Enumerable.Repeat(6, instance.VertexCount)])),
                SpanningTree.Minimum(instance) is { } tree ? instance.TotalCost(tree) : null);
        }
    }

    [Fact]
    public void The_plain_tree_of_points_with_rules_is_that_of_their_listed_edges()
    {
        for (var seed = 1; seed < 100; seed += 2)
        {
            var points = ConstrainedInstances.Draw(seed, 40, 120);
            var listed = Instance.FromEdges([.. points.Edges()], points.Limits, 0).WithRequired(points.Required);
            Assert.Equal(listed.TotalCost(SpanningTree.Minimum(listed)), points.TotalCost(SpanningTree.Minimum(points)));
        }
    }

    [Fact]
    public void An_obstacle_is_a_proof_and_greedy_finds_a_tree_in_every_complete_graph_without_one()
    {
        var (possible, found) = (0, 0);
        for (var seed = 0; seed < 2000; seed++)
        {
            var instance = ConstrainedInstances.Draw(seed, 1, 7);
            var (exists, obstacle) = (Oracle.Optimum(instance) is not null, Feasibility.FindObstacle(instance));
            var tree = Trial.Run(new GreedySolver(), instance).Tree;
            Assert.False(exists && obstacle is not null, $"Seed {seed}: {obstacle?.Reason}");
            Assert.True(!instance.IsComplete || (obstacle is null == exists && tree is not null == exists), $"Seed {seed}.");
            (possible, found) = (possible + (exists ? 1 : 0), found + (tree is null ? 0 : 1));
        }

        Assert.InRange(possible, 800, 1800);
        Assert.InRange(found, possible * 0.99, possible);
    }

    [Fact]
    public void Cp_sat_proves_the_optimum()
    {
        for (var seed = 0; seed < 120; seed++)
        {
            var instance = ConstrainedInstances.Draw(seed, 1, 6);
            var trial = Trial.Run(CpSatPlugin.Create(), instance);
            Assert.Equal(Oracle.Optimum(instance), trial.Cost);
            Assert.True(trial.ProvedOptimal || trial.InfeasibleReason is not null, $"Seed {seed}.");
        }
    }

    [Fact]
    public void The_stored_bytes_keep_every_constraint_and_an_instance_with_none_keeps_its_own()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var instance = ConstrainedInstances.Draw(seed, 1, 9);
            var bytes = InstanceCodec.Encode(instance);
            var copy = InstanceCodec.Decode(bytes);
            Assert.Equal(instance.Required, copy.Required);
            Assert.Equal(instance.Edges(), copy.Edges());
            Assert.Equal(instance.IsConstrained ? 2 : 1, bytes[0]);
        }
    }

    [Fact]
    public void Required_edges_are_a_sorted_forest_of_existing_edges_that_the_checker_insists_on()
    {
        var square = Instance.FromEdges([new(0, 1, 1), new(1, 2, 1), new(2, 3, 1), new(3, 0, 9)], [2, 2, 2, 2], 0);
        var instance = square.WithRequired([new(2, 1), new(3, 0)]).WithLimits([2, 2, 2, 3]);
        Assert.Equal([new(0, 3), new(1, 2)], instance.Required.ToArray());
        Assert.Throws<ArgumentException>(() => square.WithRequired([new(0, 2)]));
        Assert.Throws<ArgumentException>(() => square.WithRequired([new(0, 1), new(1, 0)]));
        Assert.Throws<ArgumentException>(() => square.WithRequired([new(0, 1), new(1, 2), new(2, 3), new(3, 0)]));
        Assert.Equal("The required edge 1-4 is missing.", TreeChecker.Check(instance, [new(0, 1), new(1, 2), new(2, 3)]).Fault);
        Assert.Equal(11, TreeChecker.Check(instance, [new(3, 0), new(2, 1), new(2, 3)]).Cost);
    }
}
