using Workbench.Solvers.AntColony;
using Workbench.Solvers.Gray;
using Workbench.Solvers.Rpm;

namespace Workbench.Tests.Solvers;

/// <summary>What holds for both of the report's heuristics.</summary>
public class MetaheuristicTests
{
    public static TheoryData<string, string> Brief => new()
    {
        { "ant-colony", "ants=10:iterations=10" },
        { "rpm", "population=10:generations=10:initial-p=0.6" },
    };

    [Theory]
    [MemberData(nameof(Brief))]
    public void It_finds_legal_trees_and_never_beats_an_enumerator(string name, string parameters)
    {
        var (sparse, missed) = (0, 0);
        for (var seed = 0; seed < 3000; seed++)
        {
            var instance = AwkwardInstances.Draw(seed, 1, 7);
            var optimum = Trial.Run(new GraySolver(), instance).Cost;
            var trial = Trial.Run(Named(name), instance, parameters, seed);
            Assert.False(trial.Cost < optimum, $"Seed {seed} beats the optimum.");
            Assert.False(optimum is not null && trial.InfeasibleReason is not null, $"Seed {seed} has a tree.");
            sparse += optimum is not null && !instance.IsComplete ? 1 : 0;
            missed += optimum is not null && trial.Cost is null ? 1 : 0;
        }

        Assert.InRange(missed, 0, sparse / 100);
    }

    [Theory]
    [MemberData(nameof(Brief))]
    public void It_meets_no_dead_end_on_a_complete_graph_with_leaves(string name, string parameters)
    {
        for (var seed = 0; seed < 100; seed++)
        {
            // The limits add up to just what a tree needs, and half of them are 1.
            int[] limits = [.. Enumerable.Range(0, 20).Select(v => v < 9 ? 3 : 1)];
            new Random(seed).Shuffle(limits);
            var trial = Trial.Run(Named(name), Drawn.Uniform(20, 3, seed).WithLimits(limits), parameters, seed);
            Assert.NotNull(trial.Tree);
            Assert.Equal(0, trial.Counters["dead-ends"]);
        }
    }

    [Theory]
    [MemberData(nameof(Brief))]
    public void The_seed_decides_the_tree(string name, string parameters)
    {
        var instance = Drawn.Uniform(40, 2, seed: 1);
        Edge[] Tree(int seed) => Trial.Run(Named(name), instance, parameters, seed).Tree;
        Assert.Equal(Tree(1), Tree(1));
        Assert.NotEqual(Tree(1), Tree(2));
    }

    [Theory]
    [MemberData(nameof(Brief))]
    public void The_unit_of_cost_does_not_matter(string name, string parameters)
    {
        const long Scale = 1L << 33;
        var small = Drawn.Uniform(30, 2, seed: 1);
        var large = Drawn.Complete(30, 2, (u, v) => small.Cost(u, v) * Scale);
        Assert.Equal(Trial.Run(Named(name), small, parameters).Cost * Scale, Trial.Run(Named(name), large, parameters).Cost);
    }

    [Theory]
    [InlineData("ant-colony")]
    [InlineData("rpm")]
    public void Its_defaults_come_close_to_the_optimum_of_tight_instances(string name)
    {
        var score = Enumerable.Range(0, 12).Average(seed =>
        {
            var instance = Drawn.Uniform(10, 2, seed);
            return (double)Oracle.Optimum(instance) / Trial.Run(Named(name), instance).Cost.Value;
        });
        Assert.InRange(score, 0.99, 1);
    }

    [Theory]
    [InlineData("ant-colony", "iterations=1000000000", "iterations")]
    [InlineData("rpm", "generations=1000000000:patience=1000000000", "generations")]
    public void It_stops_when_cancelled(string name, string parameters, string rounds)
    {
        Assert.Null(Trial.Run(Named(name), Drawn.Line(2000, 3), parameters, seconds: 0).Tree);
        var trial = Trial.Run(Named(name), Drawn.Uniform(30, 2, seed: 1), parameters, seconds: 0.1);
        Assert.InRange(trial.Counters.GetValueOrDefault(rounds), 0, 999_999_999);
    }

    [Theory]
    [InlineData("ant-colony")]
    [InlineData("rpm")]
    public void It_declines_more_edges_than_it_can_list(string name) =>
        Assert.Contains("at most 2,097,152 edges", Drawn.WhyDeclined(Named(name), Drawn.Line(100_000, 3)));

    private static ISolver Named(string name) => name == "rpm" ? new RpmSolver() : new AntColonySolver();
}
