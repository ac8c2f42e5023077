using Workbench.Host.Instances.Generating;
using Workbench.Tests.Solvers;

namespace Workbench.Tests.Instances.Generating;

public class InstanceGeneratorTests
{
    public static TheoryData<Family> Families => [.. Enum.GetValues<Family>()];

    [Theory]
    [MemberData(nameof(Families))]
    public void Every_instance_has_a_tree_and_keeps_its_range_of_limits(Family family)
    {
        for (var seed = 0; seed < 64; seed++)
        {
            var recipe =
                new Recipe(family, 1 + (seed % 8), 1, 2 + (seed % 3))
                {
                    Neighbours = family == Family.Sparse ? 2 : Recipe.DefaultNeighbours,
                };
            var instance = InstanceGenerator.Generate(recipe, (ulong)seed);
            Assert.NotNull(Oracle.Optimum(instance));
            Assert.All(instance.Limits.ToArray(), limit => Assert.InRange(limit, 1, recipe.MostLimit));
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void A_longer_series_starts_with_the_shorter_one_and_members_differ(Family family)
    {
        var recipe = new Recipe(family, 20, 1, 4);
        var (two, three) = (InstanceGenerator.Series(recipe, 2, 7).ToList(), InstanceGenerator.Series(recipe, 3, 7).ToList());
        Assert.Equal(two[1].Name, three[1].Name);
        Assert.Equal(two[1].Instance.Edges(), three[1].Instance.Edges());
        Assert.NotEqual(three[1].Instance.Edges(), three[2].Instance.Edges());
    }

    [Fact]
    public void Infeasible_instances_come_only_when_allowed()
    {
        var recipe = new Recipe(Family.Uniform, 5, 1, 1);
        Assert.Contains("--allow-infeasible", Assert.Throws<InputException>(() => InstanceGenerator.Generate(recipe, 1)).Message);
        Assert.Null(Oracle.Optimum(InstanceGenerator.Generate(recipe with { AllowInfeasible = true }, 1)));
    }

    [Theory]
    [InlineData(Family.Uniform, 8000, "25 million")]
    [InlineData(Family.Euclidean, 200_001, "200,000")]
    public void Sizes_past_the_limits_are_refused(Family family, int vertices, string limit) =>
        Assert.Contains(limit, Assert.Throws<InputException>(new Recipe(family, vertices, 2, 3).Validate).Message);
}
