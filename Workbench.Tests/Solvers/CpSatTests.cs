namespace Workbench.Tests.Solvers;

public class CpSatTests
{
    [Fact]
    public void It_proves_what_the_oracle_knows()
    {
        for (var seed = 0; seed < 800; seed++)
        {
            var instance = AwkwardInstances.Draw(seed, 1, 9);
            var (optimum, trial) = (Oracle.Optimum(instance), Trial.Run(CpSatPlugin.Create(), instance, seed: seed));
            Assert.Equal((seed, optimum, optimum), (seed, trial.Cost, optimum is null ? null : trial.Bound));
            Assert.Equal(optimum is null, trial.InfeasibleReason is not null);
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void It_tells_trees_apart_by_one_unit_among_huge_costs(int limit)
    {
        for (var seed = 0; seed < 30; seed++)
        {
            // Clusters of free edges keep the model from shifting the huge costs down to small ones.
            var random = new Random(seed);
            var instance = Drawn.Complete(9, limit, (u, v) => u / 3 == v / 3 ? random.Next(2) : Instance.MaxCost - random.Next(5));
            var (optimum, trial) = (Oracle.Optimum(instance), Trial.Run(CpSatPlugin.Create(), instance));
            Assert.Equal((optimum, optimum), (trial.Cost, trial.Bound));
        }
    }

    [Fact]
    public void Two_threads_prove_the_same_optimum()
    {
        var instance = Drawn.Uniform(11, 3, seed: 5);
        var trial = Trial.Run(CpSatPlugin.Create(), instance, threads: 2);
        Assert.True(trial.ProvedOptimal);
        Assert.Equal(Oracle.Optimum(instance), trial.Cost);
    }

    [Fact]
    public void A_seed_gives_one_tree()
    {
        var instance = Drawn.Uniform(14, 3, seed: 2, maxCost: 3);
        Edge[] Tree() => Trial.Run(CpSatPlugin.Create(), instance, seed: 4).Tree;
        Assert.Equal(Tree(), Tree());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    public void Cut_short_it_keeps_a_tree_and_claims_no_proof(double seconds)
    {
        var random = new Random(1);
        var instance = Drawn.Complete(120, 3, (u, _) => (20 * u) + random.Next(18));
        var trial = Trial.Run(CpSatPlugin.Create(), instance, seconds: seconds);
        Assert.NotNull(trial.Tree);
        Assert.False(trial.ProvedOptimal);
    }

    [Fact]
    public void Its_log_goes_to_the_run_when_asked()
    {
        var instance = Drawn.Uniform(6, 3, seed: 1);
        Assert.Empty(Trial.Run(CpSatPlugin.Create(), instance).Lines);
        Assert.Contains(Trial.Run(CpSatPlugin.Create(), instance, "log=true").Lines, line => line.Contains("CP-SAT"));
    }

    [Fact]
    public void It_declines_a_model_too_large_to_hold() =>
        Assert.Contains("edges", Drawn.WhyDeclined(CpSatPlugin.Create(), Drawn.Line(1000, 3)));

    [Fact]
    public void Its_folder_holds_one_platform_and_none_of_our_graph_code()
    {
        var files = Directory.GetFiles(CpSatPlugin.Folder, "*", SearchOption.AllDirectories).Select(Path.GetFileName).ToList();
        Assert.Single(files, file => file.Contains("google-ortools-native"));
        Assert.DoesNotContain("Workbench.Toolkit.dll", files);
    }
}
