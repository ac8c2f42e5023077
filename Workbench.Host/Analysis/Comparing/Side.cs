using Workbench.Data;
using Workbench.Host.Analysis.Scores;

namespace Workbench.Host.Analysis.Comparing;

/// <summary>One of the things compared: an entry, or the entries of a batch.</summary>
/// <param name="Label">What people call it.</param>
/// <param name="Outcomes">How it did on each member, in order of member id. For several entries it is their mean.</param>
public sealed record Side(string Label, IReadOnlyList<Outcome> Outcomes)
{
    /// <summary>The sides with only the members that all of them cover, so that their outcomes pair up by place.</summary>
    internal static List<Side> Aligned(IReadOnlyList<Side> sides)
    {
        var shared = sides[0].Outcomes.Select(outcome => outcome.Member).ToHashSet();
        foreach (var side in sides.Skip(1))
        {
            shared.IntersectWith(side.Outcomes.Select(outcome => outcome.Member));
        }

        return [.. sides.Select(side => side.Outcomes.Count == shared.Count
            ? side
            : side with { Outcomes = [.. side.Outcomes.Where(outcome => shared.Contains(outcome.Member))] })];
    }

    /// <summary>Several entries as one side. The instance stays the unit of every test, however many entries ran on it.</summary>
    internal static Side Pooled(string label, IEnumerable<Side> parts) => new(
        label,
        [.. parts.SelectMany(part => part.Outcomes).GroupBy(outcome => outcome.Member).OrderBy(same => same.Key.Id).Select(same => new Outcome(
            same.Key,
            Mean.Of(same.Select(outcome => outcome.Score)),
            Mean.Of(same.Select(outcome => outcome.Ms)),
            Mean.Of(same.Select(outcome => outcome.Cost)),
            same.Select(outcome => outcome.Cheapest).Where(cost => cost != FinishedRun.None).DefaultIfEmpty(FinishedRun.None).Min(),
            same.Aggregate(0, (endings, outcome) => endings | outcome.Endings)))]);
}
