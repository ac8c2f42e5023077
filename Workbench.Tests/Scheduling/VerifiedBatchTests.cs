namespace Workbench.Tests.Scheduling;

public sealed class VerifiedBatchTests : BatchTest
{
    [Fact]
    public void A_liar_is_proved_and_not_verified_and_verified_runs_are_an_entry_of_their_own()
    {
        Fixtures.WriteProgram(Test.Folder, "liar", @"printf '41\n1 2 1\n2 3 10\n3 4 10\n4 5 10\n5 6 10\n'", kind: "exact");
        var alone = Run("run --group hub --solver liar --verify --format json").Succeeded();
        Assert.Equal((1, 0), (alone.Rows[0].GetProperty("proved").GetInt32(), alone.Rows[0].GetProperty("verified").GetInt32()));
        Assert.Contains("claimed a proof with nothing that verifies it", alone.Error);

        Run("run --group hub --solver faulty:fault=certificate --name plain").Succeeded();
        Run("rerun plain --verify --name checked").Succeeded();
        Assert.Equal(1, Count("batch = 'plain' AND status = 'feasible' AND NOT verify AND NOT verified AND verified_bound IS NULL"));
        Assert.Equal(1, Count("batch = 'checked' AND status = 'optimal' AND verify AND verified AND verified_bound = 23"));
        Assert.Equal(
            ["faulty 0 0", "faulty 1 1", "liar 1 0"],
            Column("SELECT printf('%s %d %d', solver, verify, verified) FROM leaderboard ORDER BY 1"));
    }
}
