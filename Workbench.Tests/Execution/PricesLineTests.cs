using Workbench.Data;

namespace Workbench.Tests.Execution;

public sealed class PricesLineTests : ProgramTest
{
    [Fact]
    public void One_line_of_prices_proves_a_heuristics_tree_when_it_is_verified()
    {
        var zeros = new string('0', 50);
        var script = $"echo prices 9.{zeros} 0.{zeros} 0.{zeros} 0.{zeros} 0.{zeros} -1e-9; printf '{Best23}'";
        var (verified, plain) = (Run(script, verify: true), Run(script));
        Assert.Equal((RunStatus.Optimal, 23, true), (verified.Status, verified.VerifiedBound, verified.Verified));
        Assert.Equal((RunStatus.Feasible, null), (plain.Status, plain.Bound));
    }

    [Theory]
    [InlineData("9 0 0", "it gives 3 prices, and there must be one for each of the 6 vertices")]
    [InlineData("9 0 nan 0 0 0", "price 3 is not a finite number")]
    [InlineData("9,5 0 0 0 0 0", "price 1 is not a finite number")]
    public void A_malformed_line_is_named(string prices, string words)
    {
        var result = Run($"printf '{Best23}'; echo prices {prices}", verify: true);
        Assert.Equal(RunStatus.Invalid, result.Status);
        Assert.Contains($"Line 7 of its output, 'prices {prices}': {words}", result.Message);
    }
}
