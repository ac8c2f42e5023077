using Workbench.Solvers.Rpm;
using Workbench.Toolkit;
using Workbench.Toolkit.Enumeration;

namespace Workbench.Tests.Solvers;

public class RpmTests
{
    [Fact]
    public void The_decoder_builds_the_tree_that_the_plain_method_does()
    {
        for (var seed = 0; seed < 1500; seed++)
        {
            var (instance, random) = (AwkwardInstances.Draw(seed, 1, seed % 100 == 0 ? 100 : 14), new Random(seed));
            if (Feasibility.FindObstacle(instance) is not null)
            {
                continue;
            }

            var edges = EdgesByCost.List(instance, CancellationToken.None);
            var genome = new Genome(instance, random.Next(instance.VertexCount));
            var decoder = new PrimalDecoder(edges, genome, CancellationToken.None);
            foreach (var alleles in new[] { 2, 20, 4, 1 })
            {
                byte[] chromosome = [.. Enumerable.Range(0, genome.Length).Select(_ => (byte)random.Next(alleles))];
                var (expected, cost) = (DecodePlainly(edges, genome, chromosome), decoder.Decode(chromosome));
                var missing = instance.VertexCount - 1 - expected.Length;
                Assert.Equal(expected, decoder.Tree[..expected.Length]);
                Assert.Equal(missing > 0 ? Instance.NoEdge + missing : instance.TotalCost(expected), cost);
            }
        }
    }

    [Fact]
    public void The_root_may_use_every_port()
    {
        var star = Drawn.Complete(6, 5, (u, _) => u == 0 ? 1 : 100);
        Assert.Equal(5, Trial.Run(new RpmSolver(), star, "population=2:generations=1:initial-p=1").Cost);
    }

    [Fact]
    public void The_last_generation_beats_the_first()
    {
        for (var seed = 1; seed <= 10; seed++)
        {
            var (first, last) = Evolve(Settings(), seed);
            Assert.True(last.Min() < first.Min(), $"Seed {seed} did not improve.");
        }
    }

    [Fact]
    public void Selection_improves_a_whole_population_without_any_elite()
    {
        for (var seed = 1; seed <= 10; seed++)
        {
            var (first, last) = Evolve(Settings(("population", "50"), ("initial-p", "0.5"), ("elites", "0")), seed);
            Assert.True(last.Min() < first.Min() && last.Average() < 0.9 * first.Average(), $"Seed {seed} did not improve.");
        }
    }

    [Fact]
    public void The_operators_keep_their_stated_chances()
    {
        const int Genes = 200_000;
        var settings = Settings(("initial-p", "0.8"), ("crossover", "0.25"), ("mutation", "0.1"), ("mutation-p", "0.5"));
        var operators = new Operators(settings, vertexCount: 10, seed: 1);
        var (child, marked) = (new byte[Genes], Enumerable.Repeat((byte)99, Genes).ToArray());
        double Share(byte allele) => (double)child.AsSpan().Count(allele) / Genes;

        operators.Initialise(child);
        Assert.Equal(0.8, Share(0), 0.005);
        Assert.Equal(0.8 * 0.2, Share(1), 0.005);

        operators.Cross(new byte[Genes], marked, child);
        Assert.Equal(0.75, Share(0), 0.005);
        Assert.Equal(1, Share(0) + Share(99), 1e-12);

        marked.CopyTo(child, 0);
        operators.Mutate(child);
        Assert.Equal(0.9, Share(99), 0.005);
        Assert.Equal(0.1 * 0.5, Share(0), 0.003);

        // The cap of 2 over 100 vertices is below the stated chance.
        marked.CopyTo(child, 0);
        new Operators(settings, vertexCount: 100, seed: 1).Mutate(child);
        Assert.Equal(0.98, Share(99), 0.002);
    }

    [Fact]
    public void It_stops_when_its_patience_runs_out()
    {
        var trial = Trial.Run(new RpmSolver(), Drawn.Complete(8, 3, (_, _) => 5), "population=10:elites=2:patience=7");
        Assert.Equal(1 + 7, trial.Counters["generations"]);
        Assert.Equal(10 + (7 * 8), trial.Counters["trees"]);
    }

    [Theory]
    [InlineData("root", "2001", "root")]
    [InlineData("elites", "300", "elites")]
    [InlineData("population", "100000", "memory")]
    public void It_declines_parameters_that_cannot_work(string name, string value, string word) =>
        Assert.Contains(word, Drawn.WhyDeclined(new RpmSolver(), Drawn.Line(2000, 4), (name, value)));

    private static RpmSettings Settings(params (string, string)[] given) =>
        new(new Parameters(RpmSettings.Declared, given.ToDictionary()));

    private static (long[] First, long[] Last) Evolve(RpmSettings settings, int seed)
    {
        var instance = Drawn.Uniform(50, 2, seed);
        var edges = EdgesByCost.List(instance, CancellationToken.None);
        var population = new Population(instance, edges, settings, (ulong)seed, CancellationToken.None);
        population.Advance();
        var first = population.Costs.ToArray();
        for (var generation = 1; generation < 60; generation++)
        {
            population.Advance();
        }

        return (first, population.Costs.ToArray());
    }

    // Section 5.1.2 step by step, with every vertex's list made afresh.
    private static Edge[] DecodePlainly(WeightedEdge[] edges, Genome genome, byte[] chromosome)
    {
        var n = genome.Starts.Length - 1;
        var (tree, inside, children) = (new List<Edge>(), new HashSet<int> { genome.Root }, new int[n]);
        var around = edges.SelectMany((e, rank) => new[] { (From: e.U, To: e.V, Rank: rank), (From: e.V, To: e.U, Rank: rank) })
            .ToLookup(link => link.From);
        int Ports(int v) => genome.Starts[v + 1] - genome.Starts[v] - children[v];
        while (inside.Count < n)
        {
            var spareLeaves = inside.Sum(Ports) == 1 && inside.Count < n - 1;
            var offers = inside.Where(u => Ports(u) > 0).SelectMany(u => around[u]
                .Where(link => !inside.Contains(link.To) && !(spareLeaves && Ports(link.To) == 0))
                .Take(chromosome[genome.Starts[u] + children[u]] + 1)
                .TakeLast(1)).ToList();
            if (offers.Count == 0)
            {
                break;
            }

            var (parent, child, _) = offers.MinBy(link => link.Rank);
            tree.Add(new Edge(parent, child));
            inside.Add(child);
            children[parent]++;
        }

        return [.. tree];
    }
}
