using Workbench.Solvers.Bitmask;
using Workbench.Solvers.Gosper;
using Workbench.Solvers.Gray;
using Workbench.Solvers.Lexicographic;

namespace Workbench.Tests.Solvers;

public class EnumeratorTests
{
    public static TheoryData<string, string> Enumerators => new()
    {
        { "bitmask", "" }, { "bitmask", "vector=false" },
        { "lexicographic", "" }, { "lexicographic", "vector=false" },
        { "gosper", "" }, { "gosper", "vector=false" },
        { "gray", "" },
    };

    [Fact]
    public void They_agree_with_the_oracle_with_and_without_vectors()
    {
        var infeasible = 0;
        for (var seed = 0; seed < 3000; seed++)
        {
            var instance = AwkwardInstances.Draw(seed, 1, 7);
            var optimum = Oracle.Optimum(instance);
            var trials = Enumerators.Select(row => Trial.Run(Named(row.Data.Item1), instance, row.Data.Item2)).ToList();
            foreach (var trial in trials)
            {
                Assert.Equal((seed, optimum, optimum), (seed, trial.Cost, trial.Bound));
                Assert.Equal(optimum is null, trial.InfeasibleReason is not null);
            }

            // All but the last list the subsets in one order, and so must settle ties alike.
            Assert.All(trials.SkipLast(1), trial => Assert.Equal(trials[0].Tree, trial.Tree));
            infeasible += optimum is null ? 1 : 0;
        }

        Assert.InRange(infeasible, 200, 1500);
    }

    [Theory]
    [MemberData(nameof(Enumerators))]
    public void Their_counts_match_the_binomial_and_Cayleys_formula(string name, string parameters)
    {
        for (var n = 1; n <= 8; n++)
        {
            var counters = Trial.Run(Named(name), Drawn.Uniform(n, n, seed: n), parameters).Counters;
            var m = n * (n - 1) / 2;
            Assert.Equal(Binomial(m, n - 1), counters["subsets"]);
            Assert.Equal((long)Math.Pow(n, n - 2), counters["trees"]);
            Assert.Equal(name == "bitmask" ? 1L << m : 0, counters.GetValueOrDefault("masks"));
        }
    }

    [Fact]
    public void Gray_prunes_to_the_paths_under_a_limit_of_two()
    {
        var counters = Trial.Run(new GraySolver(), Drawn.Uniform(8, 2, seed: 1)).Counters;
        Assert.Equal(8 * 7 * 6 * 5 * 4 * 3, counters["trees"]);
        Assert.InRange(counters["subsets"], counters["trees"], Binomial(28, 7) / 10);
    }

    [Theory]
    [InlineData("lexicographic")]
    [InlineData("gosper")]
    [InlineData("gray")]
    public void They_use_all_63_bits(string name)
    {
        // Three rings of 21 edges through one vertex: a tree drops one edge from each, and the best drops the dearest.
        int At(int ring, int step) => step % 21 == 0 ? 0 : (20 * ring) + step;
        WeightedEdge[] edges =
            [.. Enumerable.Range(0, 63).Select(i => new WeightedEdge(At(i / 21, i % 21), At(i / 21, (i % 21) + 1), i))];
        var trial = Trial.Run(Named(name), Instance.FromEdges(edges, [.. Enumerable.Repeat(6, 61)], 0));
        Assert.Equal(Binomial(63, 3), trial.Counters["subsets"]);
        Assert.Equal(21 * 21 * 21, trial.Counters["trees"]);
        Assert.Equal((62 * 63 / 2) - 20 - 41 - 62, trial.Bound);
    }

    [Theory]
    [MemberData(nameof(Enumerators))]
    public void Many_vertices_with_few_edges_have_no_tree(string name, string parameters)
    {
        var instance = Instance.FromEdges([new(0, 1, 5), new(1, 2, 5)], [.. Enumerable.Repeat(2, 1000)], 0);
        Assert.NotNull(Trial.Run(Named(name), instance, parameters).InfeasibleReason);
    }

    [Theory]
    [MemberData(nameof(Enumerators))]
    public void Cut_short_they_claim_nothing(string name, string parameters)
    {
        var trial = Trial.Run(Named(name), Drawn.Uniform(11, 10, seed: 1), parameters, seconds: 0.02);
        Assert.Null(trial.Bound);
        Assert.Null(trial.InfeasibleReason);
        Assert.InRange(trial.Counters["subsets"], 0, Binomial(55, 10) - 1);
    }

    [Theory]
    [InlineData("bitmask")]
    [InlineData("lexicographic")]
    [InlineData("gosper")]
    [InlineData("gray")]
    public void They_decline_more_than_63_edges(string name) =>
        Assert.Equal("It takes at most 63 edges, and this instance has 66.", Drawn.WhyDeclined(Named(name), Drawn.Line(12, 2)));

    private static ISolver Named(string name) =>
        new ISolver[] { new BitmaskSolver(), new LexicographicSolver(), new GosperSolver(), new GraySolver() }
            .Single(solver => solver.Info.Name == name);

    private static long Binomial(int m, int k) => k == 0 ? 1 : Binomial(m - 1, k - 1) * m / k;
}
