using Workbench.Host.Analysis;
using Workbench.Host.Reports;

namespace Workbench.Tests.Analysis;

public sealed class VerifiedScoreTests : IDisposable
{
    private readonly Lab lab = new();

    public void Dispose() => lab.Dispose();

    [Fact]
    public void What_was_verified_outlasts_the_trust_in_its_solver()
    {
        var (members, batch, shaky) = (lab.Group("g", 100, 200, 300, 400), lab.Batch("b"), lab.Entry("shaky"));
        lab.RunAll(batch, shaky, members, place => place switch
        {
            0 => Lab.Proof(110) with { VerifiedBound = 110 },
            1 => Lab.Proof(250) with { VerifiedBound = 210 },
            2 => Lab.NoTree() with { VerifiedNoTree = true },
            _ => Lab.Proof(500),
        });
        Assert.Equal((400, 4, 2), lab.Board().Rows.Select(row => (row.Points, row.Proved, row.Verified)).Single());
        Assert.Contains(LeaderboardTables.Remarks(lab.Board()), remark => remark.StartsWith("Claimed:", StringComparison.Ordinal));
        Assert.Equal(100 + 84 + 100 + 80, lab.Board(new Selection { Reference = ReferenceRule.Verified }).Rows[0].Points, 1e-9);

        lab.Run(batch, lab.Entry("other"), members[3], Lab.Tree(450));

        var standing = lab.Board().Rows[0];
        Assert.Equal((364, 2, 2, false), (Math.Round(standing.Points, 9), standing.Proved, standing.Verified, standing.Trusted));
        Assert.Equal([110, 210, 300, 400], lab.Db.Query("SELECT reference_cost FROM instances ORDER BY id", row => row.GetInt64(0)));
        ScoreModelTests.AssertViewAgrees(lab);
    }

    [Fact]
    public void A_checked_tree_outranks_a_bound_that_a_worker_called_verified()
    {
        var (members, batch) = (lab.Group("g", 100, 200), lab.Batch("b"));
        lab.RunAll(
            batch, lab.Entry("afar"), members,
            place => place == 0 ? Lab.Proof(150) with { VerifiedBound = 150 } : Lab.NoTree() with { VerifiedNoTree = true });
        lab.RunAll(batch, lab.Entry("other"), members, place => Lab.Tree(place == 0 ? 120 : 220));

        Assert.Equal(0, lab.Db.Scalar<long>("SELECT count(*) FROM results WHERE verified OR verified_bound IS NOT NULL"));
        Assert.All(lab.Board().Rows, row => Assert.Equal((0, 0), (row.Proved, row.Verified)));
        ScoreModelTests.AssertViewAgrees(lab);
    }
}
