using Workbench.Data;
using Workbench.Host.Execution;
using Workbench.Host.Proofs;

namespace Workbench.Tests.Execution;

/// <summary>The way of prices and certificates from a solver to its result. The hub's optimum is 23, and its path costs 41.</summary>
public sealed class VerificationTests(VerificationTests.Children children) : IClassFixture<VerificationTests.Children>
{
    [Theory]
    [InlineData("prices", RunStatus.Optimal, 23L, true)]
    [InlineData("certificate", RunStatus.Optimal, 23L, true)]
    [InlineData("long-certificate", RunStatus.Optimal, 23L, true)]
    [InlineData("certificate-then-exit", RunStatus.Optimal, 23L, true)]
    [InlineData("weak-prices", RunStatus.Feasible, 14L, false)]
    [InlineData("parallel-certificates", RunStatus.Feasible, 23L, false)]
    [InlineData("unclosed-certificates", RunStatus.Feasible, 23L, false)]
    [InlineData("none", RunStatus.Feasible, null, false)]
    public void A_verified_bound_is_the_bound_of_its_run(string way, RunStatus status, long? bound, bool verified)
    {
        var result = Run(Order(way));
        Assert.Equal((status, bound, bound, verified), (result.Status, result.Bound, result.VerifiedBound, result.Verified));
    }

    [Fact]
    public void A_claim_with_no_evidence_stays_a_claim()
    {
        var result = Run(Order("false-optimum"));
        Assert.Equal((RunStatus.Optimal, 41, null, false), (result.Status, result.Bound, result.VerifiedBound, result.Verified));
    }

    [Theory]
    [InlineData("prices")]
    [InlineData("prices-nan")]
    [InlineData("false-certificate")]
    public void Nothing_is_checked_unless_it_is_asked_for(string way)
    {
        var result = Run(Order(way) with { Limits = RunLimits.Default });
        Assert.Equal((RunStatus.Feasible, null, null), (result.Status, result.Bound, result.VerifiedBound));
    }

    [Theory]
    [InlineData("false-certificate", "Its certificate failed the check")]
    [InlineData("garbled-certificate", "ine 4")]
    [InlineData("prices-nan", "vertex 2 is not a finite number")]
    [InlineData("prices-short", "1 prices for 6 vertices")]
    public void Evidence_that_fails_makes_the_run_invalid(string way, string words)
    {
        var result = Run(Order(way));
        Assert.Equal((RunStatus.Invalid, null, false), (result.Status, result.VerifiedBound, result.Verified));
        Assert.Contains(words, result.Message);
    }

    [Fact]
    public void Prices_can_show_that_there_is_no_tree()
    {
        var result = Run(Order("prices-no-tree", tree: false) with { Problem = Problem.Of(Fixtures.Hub(limit: 1)) });
        Assert.Equal((RunStatus.Infeasible, true, null, null), (result.Status, result.Verified, result.Bound, result.VerifiedBound));
    }

    [Fact]
    public void A_check_that_is_stopped_or_has_no_room_keeps_the_result()
    {
        var order = Order("long-certificate");
        foreach (var (hindered, words) in new[]
        {
            (order with { OnChecking = () => new CancellationToken(canceled: true) }, "Not verified: The check was stopped."),
            (order with { Limits = order.Limits with { MemoryMb = 1 } }, "more than the memory limit of 1 MB"),
        })
        {
            var result = Run(hindered);
            Assert.Equal((RunStatus.Feasible, 23, null), (result.Status, result.Cost, result.VerifiedBound));
            Assert.Contains(words, result.Message);
        }
    }

    [Fact]
    public void A_run_that_is_cut_short_is_checked_and_its_long_certificate_never_has_a_name()
    {
        Fixtures.RequireLinux();
        using var finish = new CancellationTokenSource();
        var (kept, files) = (new MemoryStream(), new List<string>());
        var result = Run(Order("certificate-then-wait") with
        {
            OnImprovement = step => _ = step.Bound is null ? null : finish.CancelAsync(),
            FinishEarly = finish.Token,
            OnCertificate = plain =>
            {
                files.AddRange(OpenCertificates());
                ProofFile.Save(plain, kept);
            },
        });

        Assert.Equal((RunStatus.TimeLimit, 41, 23, false), (result.Status, result.Cost, result.VerifiedBound, result.Verified));
        Assert.Contains(files, file => file.EndsWith(".proof (deleted)", StringComparison.Ordinal));
        kept.Position = 0;
        Assert.Equal(23, ProofChecker.Check(Fixtures.Hub(), kept, 1 << 30, TestContext.Current.CancellationToken).Bound);
    }

    private static IEnumerable<string> OpenCertificates() =>
        Directory.GetFiles("/proc/self/fd").Select(link => new FileInfo(link).LinkTarget ?? "");

    private static RunOrder Order(string way, bool tree = true) => new(
        Problem.Of(Fixtures.Hub()), new Dictionary<string, string> { ["fault"] = way, ["tree"] = $"{tree}" }, 1,
        RunLimits.Default with { Time = TimeSpan.FromMinutes(1), Verify = true });

    private RunResult Run(RunOrder order) => children.Serving().Run(order, TestContext.Current.CancellationToken);

    /// <summary>One child for as many tests as it survives.</summary>
    public sealed class Children : IDisposable
    {
        private SolverProcess child;

        public SolverProcess Serving()
        {
            if (child is not { CanServe: true })
            {
                Dispose();
                child = new SolverProcess(Fixtures.FaultyDll, RunLimits.Default.MemoryMb) { LoadTimeout = TimeSpan.FromMinutes(1) };
            }

            return child;
        }

        public void Dispose() => child?.Dispose();
    }
}
