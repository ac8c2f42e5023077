using System.Text;
using Workbench.Host.Proofs;
using Workbench.Solvers.BranchAndBound;
using Workbench.Tests.Solvers;

namespace Workbench.Tests.Proofs;

/// <summary>Runs that write certificates, and their checking.</summary>
internal static class Certified
{
    /// <summary>It needs the most branches, and so gives the longest certificates.</summary>
    public const string BareSearch = "cuts=false:heuristics=false:probes=1";

    public static Trial Solve(Instance instance, string parameters = "", int threads = 1, double seconds = 120, ISolver solver = null) =>
        Trial.Run(solver ?? new BranchAndBoundSolver(), instance, parameters, seconds: seconds, threads: threads, certify: true);

    /// <summary>A run's certificate as a whole file.</summary>
    public static string Text(Instance instance, Trial trial)
    {
        var (bound, steps) = trial.Certificate;
        using var reader = new StreamReader(ProofFile.Frame(instance.VertexCount, bound, new MemoryStream(steps), steps.Length));
        return reader.ReadToEnd();
    }

    public static Proved Check(Instance instance, string text, long memoryBytes = 1 << 28) =>
        Check(instance, Encoding.UTF8.GetBytes(text), memoryBytes);

    public static Proved Check(Instance instance, byte[] file, long memoryBytes = 1 << 28) =>
        ProofChecker.Check(instance, new MemoryStream(file), memoryBytes, CancellationToken.None);

    /// <summary>The bound that the checker accepts, or null if it refuses.</summary>
    public static long? Accepted(Instance instance, string text)
    {
        try
        {
            return Check(instance, text).Bound;
        }
        catch (ProofException)
        {
            return null;
        }
    }

    /// <summary>Asserts that the certificate proves all that the run claimed, and returns the certificate.</summary>
    public static string AssertProvesItsClaim(int seed, Instance instance, Trial trial)
    {
        var text = Text(instance, trial);
        var (claim, accepted) = (trial.InfeasibleReason is null ? trial.Bound : Instance.NoEdge, Accepted(instance, text));

        // The checker may see that there is no tree from a bound that the solver had yet to pass.
        var isProved = accepted == claim || (accepted == Instance.NoEdge && trial.Tree is null);
        Assert.True(isProved, $"Seed {seed} claims {claim}, and {accepted} is accepted.");
        return text;
    }
}
