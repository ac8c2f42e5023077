using System.IO.Enumeration;
using Workbench.Data;

namespace Workbench.Host.Instances;

/// <summary>A group in figures. <paramref name="Proved"/> counts members whose optimum or infeasibility is settled.</summary>
public sealed record GroupSummary(
    long Id, string Name, int Members, int MinVertices, int MaxVertices, int MinLimit, int MaxLimit, int Proved);

/// <summary>A member in figures, with costs in the user's units.</summary>
public sealed record MemberSummary(
    long Id,
    string Group,
    string Name,
    string Hash,
    string Form,
    int Vertices,
    long Edges,
    int MinLimit,
    int MaxLimit,
    decimal? MstCost,
    decimal? Reference,
    decimal? BestCost,
    bool Infeasible,
    bool Proved);

/// <summary>Lists and selects the stored groups.</summary>
public static class GroupList
{
    private const string IsProved = "coalesce(i.infeasible OR i.reference_cost = i.best_cost OR i.reference_cost = i.known_upper, 0)";

    /// <summary>Every group, in the order in which they were made.</summary>
    public static List<GroupSummary> All(Connection db) => db.Query(
        $"""
        SELECT g.id, g.name, count(*), min(i.vertices), max(i.vertices), min(i.min_limit), max(i.max_limit), sum({IsProved})
        FROM groups g JOIN members m ON m.group_id = g.id JOIN instances i ON i.id = m.instance_id
        GROUP BY g.id ORDER BY g.id
        """,
        row => new GroupSummary(
            row.GetInt64(0), row.GetString(1), row.GetInt32(2), row.GetInt32(3), row.GetInt32(4), row.GetInt32(5), row.GetInt32(6),
            row.GetInt32(7)));

    /// <summary>The groups that match any of the patterns, in which <c>*</c> is any text and <c>?</c> any one character.</summary>
    /// <exception cref="InputException">A pattern matches no group.</exception>
    public static List<GroupSummary> Matching(Connection db, IReadOnlyCollection<string> patterns)
    {
        var all = All(db);
        if (patterns.FirstOrDefault(pattern => !all.Any(group => Matches(pattern, group.Name))) is { } unmatched)
        {
            var names = all.Select(group => group.Name).ToList();
            var families = names.Where(name => name.Contains('/')).Select(name => name[..name.LastIndexOf('/')] + "/*");
            throw new InputException(
                $"No group matches '{unmatched}'.{Spelling.Suggestion(unmatched, names.Concat(families))} 'workbench groups' lists them.");
        }

        return [.. all.Where(group => patterns.Any(pattern => Matches(pattern, group.Name)))];
    }

    /// <summary>Patterns that match just the chosen groups, with <c>family/*</c> for a whole family of several.</summary>
    public static List<string> Patterns(IReadOnlyList<GroupSummary> chosen, IReadOnlyList<GroupSummary> all) =>
    [
        .. chosen.GroupBy(group => group.Name[..(group.Name.LastIndexOf('/') + 1)] + "*").SelectMany(family =>
            family.Key != "*" && family.Count() > 1 && all.Where(group => Matches(family.Key, group.Name)).ToHashSet().SetEquals(family)
                ? [family.Key]
                : family.Select(group => group.Name)),
    ];

    public static List<MemberSummary> Members(Connection db, long groupId) => db.Query(
        $"""
        SELECT m.id, g.name, m.name, i.hash, i.form, i.vertices, i.edges, i.min_limit, i.max_limit, i.mst_cost, i.reference_cost,
            i.best_cost, i.infeasible, {IsProved}, i.decimals
        FROM members m JOIN groups g ON g.id = m.group_id JOIN instances i ON i.id = m.instance_id
        WHERE m.group_id = ?1 ORDER BY m.id
        """,
        row =>
        {
            decimal? Cost(int column) => row.LongOrNull(column) is { } scaled ? Units.FromScaled(scaled, row.GetInt32(14)) : null;
            return new MemberSummary(
                row.GetInt64(0), row.GetString(1), row.GetString(2), row.GetString(3), row.GetString(4), row.GetInt32(5), row.GetInt64(6),
                row.GetInt32(7), row.GetInt32(8), Cost(9), Cost(10), Cost(11), row.GetBoolean(12), row.GetBoolean(13));
        },
        groupId);

    internal static bool Matches(string pattern, string name) =>
        pattern == name || FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: false);
}
