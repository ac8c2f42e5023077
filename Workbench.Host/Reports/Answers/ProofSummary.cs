using Workbench.Data;
using Workbench.Host.Execution;
using Workbench.Host.Planning;

namespace Workbench.Host.Reports.Answers;

/// <summary>Whose word an answer's proof or bound rests on.</summary>
public static class ProofSummary
{
    /// <summary>A sentence or two, or null where there is nothing to believe or to doubt.</summary>
    public static string? Of(Answer answer)
    {
        var (result, thing) = (answer.Result, answer.Named.IsTour ? "tour" : "tree");
        var claim = answer.Gap == 0 || answer.Reason is not null ? "proof" : "bound";
        string Verified(string what) => $"Verified: Workbench checked the certificate that {what}.";
        if (result.Verified)
        {
            return Verified(result.VerifiedNoTree ? $"no {thing} exists" : $"no {thing} is cheaper");
        }

        var restsOnSolver = answer.Reason is not null ? !answer.HasObstacle
            : answer.Bound > Math.Max(answer.PlainCost ?? 0, result.VerifiedBound ?? 0);
        if (!answer.WasToBeVerified)
        {
            return restsOnSolver ? $"The {claim} is only claimed by the solver. --verify has it checked." : null;
        }

        string?[] sentences =
        [
            result.VerifiedBound is { } bound ? Verified($"no {thing} costs less than {answer.Named.Amount(bound)}") : null,
            Hindrance(result) ?? (result.VerifiedBound is not null || result.Status is RunStatus.Invalid or RunStatus.Skipped ? null
                : answer.HasObstacle ? "There is no certificate, but Workbench found that reason by itself."
                : $"{Remarks.NotVerified} the solver gave no certificate and no prices."),
            restsOnSolver ? $"The {(result.VerifiedBound is null ? claim : $"rest of the {claim}")} is only claimed." : null,
        ];
        return string.Join(' ', sentences.OfType<string>()) is { Length: > 0 } text ? text : null;
    }

    // It is the last of a run's remarks.
    private static string? Hindrance(RunResult result) =>
        result.Message?.LastIndexOf(Remarks.NotVerified, StringComparison.Ordinal) is >= 0 and var start ? result.Message[start..] : null;
}
