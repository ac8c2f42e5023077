using Workbench.Host.Instances.Generating;
using Workbench.Host.Proofs;
using Workbench.Solvers.LocalSearch;
using Workbench.Tests.Solvers;

namespace Workbench.Tests.Proofs;

/// <summary>Whatever the engine claims, its certificate proves.</summary>
public class CertificateTests
{
    [Fact]
    public void Small_instances_of_every_kind_are_certified_at_the_oracles_optimum()
    {
        var noTree = 0;
        for (var seed = 0; seed < 3000; seed++)
        {
            var instance = (seed % 3) switch
            {
                0 => AwkwardInstances.Draw(seed, 1, 8),
                1 => ConstrainedInstances.Draw(seed, 1, 8),
                _ => PlannerInstances.Draw(seed, 2, 8),
            };
            var trial = Certified.Solve(instance, seed % 2 == 0 ? "" : Certified.BareSearch);
            var (optimum, accepted) = (Oracle.Optimum(instance), Certified.Accepted(instance, Certified.Text(instance, trial)));
            Assert.Equal((seed, optimum, optimum ?? Instance.NoEdge), (seed, trial.Cost, accepted));
            noTree += trial.Tree is null ? 1 : 0;
        }

        Assert.InRange(noTree, 200, 1500);
    }

    [Fact]
    public void Searches_with_every_kind_of_cut_and_branch_are_certified_on_one_thread_and_on_two()
    {
        List<string> unseen = [" edge ", " degree ", " band ", "sides 1", " most ", " least ", " pairs 1", " all\n", "bound none", " set "];
        for (var seed = 0; seed < 2000; seed++)
        {
            var instance = (seed % 5) switch
            {
                0 => TrappedInstances.Triangles(seed, 8, 2 + (seed / 5 % 2)),
                3 => AwkwardInstances.Draw(seed, 20, 24),
                1 => TrappedInstances.Nearest(seed, 24),
                2 => ConstrainedInstances.Constrain(PlannerInstances.Draw(seed, 15, 40), seed),
                _ => PlannerInstances.Draw(seed, 15, 40),
            };
            var bare = instance.VertexCount <= 24 && seed % 3 == 0;
            var trial =
                Certified.Solve(instance, bare ? Certified.BareSearch : seed % 3 == 1 ? "heuristics=false" : "", threads: 1 + (seed % 2));
            Assert.True(trial.ProvedOptimal || trial.InfeasibleReason is not null, $"Seed {seed} is open.");
            var text = Certified.AssertProvesItsClaim(seed, instance, trial);
            unseen.RemoveAll(text.Contains);
        }

        Assert.Empty(unseen);
    }

    [Fact]
    public void A_run_that_is_cut_short_certifies_its_last_bound()
    {
        var (instance, open) = (InstanceGenerator.Generate(new Recipe(Family.Euclidean, 300, 2, 2), 5), 0);
        for (var ms = 1; ms < 300; ms += 1 + (ms / 4))
        {
            if (Certified.Solve(instance, threads: 1 + (ms % 2), seconds: ms / 1000.0) is { Bound: not null } trial)
            {
                Certified.AssertProvesItsClaim(ms, instance, trial);
                open += trial.ProvedOptimal ? 0 : 1;
            }
        }

        Assert.NotEqual(0, open);
    }

    [Fact]
    public void Points_that_the_engine_numbers_afresh_are_certified_in_the_given_numbers()
    {
        var instance = InstanceGenerator.Generate(new Recipe(Family.Euclidean, 2000, 1, 4), 1);
        var trial = Certified.Solve(instance);
        Assert.True(trial.ProvedOptimal);
        Assert.Contains("\nstep ", Certified.AssertProvesItsClaim(1, instance, trial));
    }

    [Fact]
    public void Local_search_certifies_its_bound_by_prices_alone()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var instance = seed % 2 == 0 ? ConstrainedInstances.Draw(seed, 1, 20) : PlannerInstances.Draw(seed, 2, 20);
            var text =
                Certified.AssertProvesItsClaim(seed, instance, Certified.Solve(instance, "patience=1", solver: new LocalSearchSolver()));
            Assert.DoesNotContain("step", text);
        }
    }

    [Fact]
    public void Any_prices_give_a_true_bound_that_the_checker_repeats()
    {
        for (var seed = 0; seed < 600; seed++)
        {
            var (instance, random) = (ConstrainedInstances.Draw(seed, 1, 7), new Random(seed));
            double[] prices =
                [.. Enumerable.Range(0, instance.VertexCount).Select(_ => (random.NextDouble() - 0.3) * Math.Pow(10, seed % 14))];
            var (bound, steps) = ProofFile.FromPrices(instance, prices, CancellationToken.None);
            var file = ProofFile.Frame(instance.VertexCount, bound, new MemoryStream(steps), steps.Length);
            var optimum = Oracle.Optimum(instance) ?? Instance.NoEdge;
            Assert.InRange(bound, 0, optimum);
            Assert.InRange(ProofChecker.Check(instance, file, 1 << 20, CancellationToken.None).Bound, bound, optimum);
        }
    }
}
