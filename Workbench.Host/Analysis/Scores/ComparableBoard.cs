using Workbench.Data;

namespace Workbench.Host.Analysis.Scores;

/// <summary>A part of a leaderboard that compares like with like: groups that several entries ran whole, under the same limits.</summary>
/// <param name="Groups">Their names.</param>
/// <param name="Limits">The limits, in words.</param>
/// <param name="Entries">The ids of all the entries that did.</param>
/// <param name="Instances">How many members the groups have.</param>
public sealed record ComparableBoard(IReadOnlyList<string> Groups, string Limits, IReadOnlyList<long> Entries, int Instances)
{
    private const int MostNamed = 3;

    /// <summary>What stays the same about it while results come in.</summary>
    public string Key => $"{string.Join('\n', Groups)}\n{Limits}";

    /// <summary>Its groups and limits, as in "towns, farms under 15s, 1024MB, 1 thread".</summary>
    public string Name => Groups.Count <= MostNamed
        ? $"{string.Join(", ", Groups)} under {Limits}"
        : $"{Groups[0]} and {Groups.Count - 1} more groups under {Limits}";

    /// <summary>Its name and size.</summary>
    public string Description => $"{Name}: {Entries.Count} entries on {Counts.Of(Instances, "instance")}";

    /// <summary>
    /// The boards within a leaderboard: first those with most entries from the latest batch, and of those the largest. There are none
    /// if all its entries share their instances and limits, or if no two share any.
    /// </summary>
    public static List<ComparableBoard> Within(Leaderboard whole) =>
        !whole.Rows.Any(row => row.Differs.Contains("instances") || row.Differs.Contains("limits")) ? [] :
        [
            .. whole.Rows.GroupBy(row => row.Entry.Limits).SelectMany(alike => Among([.. alike], whole))
                .OrderByDescending(each => each.Newness)
                .ThenByDescending(each => (long)each.Board.Entries.Count * each.Board.Instances)
                .ThenBy(each => each.Board.Key, StringComparer.Ordinal)
                .Select(each => each.Board),
        ];

    /// <summary>The part of a selection that is one of its boards, by that board's number from 1.</summary>
    /// <exception cref="InputException">It has no such board.</exception>
    public static Selection Choose(Connection db, Selection selection, int number) =>
        Within(Leaderboard.Load(db, selection)) is var boards && boards.ElementAtOrDefault(number - 1) is { } board
            ? board.Narrow(selection)
            : throw new InputException(boards.Count == 0
                ? "These runs do not fall into comparable boards: either all entries are alike, or no two are. Leave out --board."
                : $"There is no board {number}. Give 1 to {boards.Count}; 'workbench leaderboard' lists them.");

    public Selection Narrow(Selection selection) => selection with { Groups = Groups, Entries = Entries };

    /// <summary>Each group, and each entry's own set of groups, makes a board with every entry and group that can join it.</summary>
    private static IEnumerable<(ComparableBoard Board, (int, int) Newness)> Among(List<Standing> rows, Leaderboard whole)
    {
        var complete = rows.ToDictionary(
            row => row.Entry.Id,
            row => row.Groups.Where(share => share.Value.Instances == whole.GroupSizes[share.Key]).Select(share => share.Key).ToHashSet());
        return whole.Groups.Select(group => new HashSet<string> { group }).Concat(complete.Values.Where(groups => groups.Count > 0))
            .Distinct(HashSet<string>.CreateSetComparer())
            .Select(groups => rows.FindAll(row => complete[row.Entry.Id].IsSupersetOf(groups)))
            .Where(sharing => sharing.Count > 1)
            .Select(sharing =>
            {
                List<string> groups = [.. whole.Groups.Where(group => sharing.TrueForAll(row => complete[row.Entry.Id].Contains(group)))];
                var latest = sharing.ConvertAll(row => groups.Max(group => row.Groups[group].LatestBatch));
                var (entries, instances) = (sharing.ConvertAll(row => row.Entry.Id), groups.Sum(group => whole.GroupSizes[group]));
                return (
                    Board: new ComparableBoard(groups, sharing[0].Entry.Limits, entries, instances),
                    Newness: (latest.Max(), latest.Count(latest.Max().Equals)));
            })
            .DistinctBy(each => each.Board.Key);
    }
}
