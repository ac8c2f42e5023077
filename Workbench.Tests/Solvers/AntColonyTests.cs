using Workbench.Solvers.AntColony;
using Workbench.Toolkit;
using Workbench.Toolkit.Enumeration;

namespace Workbench.Tests.Solvers;

public class AntColonyTests
{
    [Fact]
    public void The_colony_learns()
    {
        var gains = Enumerable.Range(1, 20).Select(seed =>
        {
            long Cost(int alpha) =>
                Trial.Run(new AntColonySolver(), Drawn.Uniform(40, 2, seed), $"ants=12:alpha={alpha}", seed).Cost.Value;
            return Cost(alpha: 0) - Cost(alpha: 1);
        }).ToList();
        Assert.True(gains.Count(gain => gain > 0) >= 17, string.Join(" ", gains));
    }

    [Fact]
    public void An_ant_that_never_explores_follows_Kruskal()
    {
        var instance = Drawn.Uniform(30, 29, seed: 3);
        var trial = Trial.Run(new AntColonySolver(), instance, "ants=1:iterations=1:q0=1");
        Assert.Equal(instance.TotalCost(SpanningTree.Minimum(instance)), trial.Cost);
    }

    [Fact]
    public void Ants_build_each_tree_as_often_as_the_transition_rule_says()
    {
        const int Ants = 200_000;
        const double Q0 = 0.4;
        var instance = Drawn.Complete(5, 2, (u, v) => 1 + u + (v * v));
        var edges = EdgesByCost.List(instance, CancellationToken.None);
        var trail = new Trail(edges, 5, Settings(("beta", "2"), ("epsilon", "0.1")), CancellationToken.None);
        var (ant, seen, expected) = (new Ant(instance, edges, 1, CancellationToken.None), new int[1 << 10], new double[1 << 10]);
        for (var i = 0; i < Ants; i++)
        {
            ant.Build(trail.Ranking, Q0);
            seen[ant.Tree.ToArray().Sum(edge => 1 << edge)]++;
        }

        // The rule as the report states it, with the candidates listed afresh at each step.
        void Expand(int chosen, int[] component, int[] degree, double chance)
        {
            var candidates = trail.Ranking.Options
                .Where(o => component[o.U] != component[o.V] && degree[o.U] < 2 && degree[o.V] < 2).ToList();
            expected[chosen] += candidates.Count == 0 ? chance * Ants : 0;
            foreach (var option in candidates)
            {
                var share = (option == candidates.MaxBy(o => o.Attraction) ? Q0 : 0)
                    + ((1 - Q0) * option.Attraction / candidates.Sum(o => o.Attraction));
                Expand(
                    chosen | (1 << option.Edge),
                    [.. component.Select(c => c == component[option.U] ? component[option.V] : c)],
                    [.. degree.Select((d, v) => v == option.U || v == option.V ? d + 1 : d)],
                    chance * share);
            }
        }

        Expand(0, [0, 1, 2, 3, 4], new int[5], 1);
        Assert.All(seen.Zip(expected), pair => Assert.True(Math.Abs(pair.First - pair.Second) <= 5 * Math.Sqrt(pair.Second)));
    }

    [Fact]
    public void The_ranking_follows_plain_evaporation_and_deposit()
    {
        // Seven vertices with costs of 7 on a spanning tree make 7 the unit. A rho of 0.5 rescales the levels every 30 iterations.
        var instance = Drawn.Complete(7, 3, (u, v) => v == u + 1 ? 7 : 8 + (u * v));
        var edges = EdgesByCost.List(instance, CancellationToken.None);
        var settings = Settings(("rho", "0.5"), ("alpha", "1.5"), ("beta", "3"), ("epsilon", "0.25"));
        var trail = new Trail(edges, 7, settings, CancellationToken.None);
        var (pheromone, random) = (edges.Select(_ => 1.0).ToArray(), new Random(1));
        for (var iteration = 0; iteration < 100; iteration++)
        {
            int[] tree = [.. Enumerable.Range(0, edges.Length).OrderBy(_ => random.Next()).Take(6)];
            trail.Evaporate();
            trail.Deposit(tree, 2, 70);
            trail.Rerank();

            pheromone = [.. pheromone.Select((level, edge) => (level / 2) + (tree.Contains(edge) ? 2 / 10.0 : 0))];
            double Attraction(int edge) => Math.Pow(pheromone[edge], 1.5) / Math.Pow((edges[edge].Cost / 7.0) + 0.25, 3);
            var options = trail.Ranking.Options;
            var scale = options[0].Attraction / Attraction(options[0].Edge);
            Assert.Equal(Enumerable.Range(0, edges.Length), options.Select(option => option.Edge).Order());
            Assert.Equal(options.OrderByDescending(option => option.Attraction), options);
            Assert.All(options, option => Assert.Equal(1, option.Attraction / scale / Attraction(option.Edge), 1e-9));
        }
    }

    [Theory]
    [InlineData("alpha=10:beta=10:rho=0.999:epsilon=1e-9:deposit=1e6:best-deposit=1e6:pheromone=1e6")]
    [InlineData("alpha=10:beta=10:rho=0.999:epsilon=1e6:deposit=0:best-deposit=0:pheromone=1e-6")]
    [InlineData("alpha=10:beta=10:rho=0:epsilon=1e-9:deposit=1e6:q0=0")]
    [InlineData("alpha=0:beta=0:rho=0:q0=0")]
    public void Extreme_parameters_and_costs_still_give_trees(string parameters)
    {
        var instance = Drawn.Complete(12, 2, (u, v) => u == 0 ? 0 : v % 2 * Instance.MaxCost);
        Assert.Equal(3 * 500, Trial.Run(new AntColonySolver(), instance, $"ants=3:iterations=500:{parameters}").Counters["trees"]);
    }

    private static ColonySettings Settings(params (string, string)[] given) =>
        new(new Parameters(ColonySettings.Declared, given.ToDictionary()));
}
