using Workbench.Host.Plugins;

namespace Workbench.Tests.Plugins;

public class SolverSpecTests
{
    private static readonly SolverInfo Colony = new(
        "colony",
        SolverKind.Heuristic,
        "",
        Parameter.Real("beta", 2, 0, 10, ""),
        Parameter.Integer("ants", 25, 1, 200, ""),
        Parameter.Choice("rule", "best", ["best", "roulette"], ""),
        Parameter.Flag("elite", true, ""),
        Parameter.Text("note", "", ""));

    [Fact]
    public void A_sweep_is_every_combination_once()
    {
        var setups = SolverSpec.Parse("colony:ants=12,25,012:beta=2.0,4").Expand(Colony);
        Assert.Equal(["colony:ants=12", "colony:beta=4:ants=12", "colony", "colony:beta=4"], setups.Select(setup => setup.Spec));
    }

    [Fact]
    public void The_JSON_is_canonical_and_reads_back()
    {
        var setup = SolverSpec.Parse("colony:RULE=Roulette:beta=1e-5:elite=False:note=a\"b").Expand(Colony).Single();
        Assert.Equal("""{"ants":25,"beta":1E-05,"elite":false,"note":"a\u0022b","rule":"roulette"}""", setup.Json);
        Assert.Equal(setup.Parameters.Values, new Parameters(Colony.Parameters, SolverSetup.TextFromJson(setup.Json)).Values);
    }

    [Theory]
    [InlineData("colony:antz=3", "Did you mean 'ants'?")]
    [InlineData("colony:ants=0", "a whole number from 1 to 200, not '0'")]
    [InlineData("colony:ants=1.5", "a whole number")]
    [InlineData("colony:beta=NaN", "a number from 0 to 10")]
    [InlineData("colony:rule=rulette", "Did you mean 'roulette'?")]
    [InlineData("colony:ants=1:ants=2", "set twice")]
    [InlineData("colony:ants", "sets nothing")]
    [InlineData(":ants=1", "names no solver")]
    public void A_mistake_is_refused_with_its_cure(string spec, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => SolverSpec.Parse(spec).Expand(Colony)).Message);
}
