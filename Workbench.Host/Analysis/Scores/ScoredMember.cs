using Workbench.Data;

namespace Workbench.Host.Analysis.Scores;

/// <summary>A member, with the reference that a selection scores it against.</summary>
public sealed class ScoredMember
{
    private const double FullScore = 100;

    public required long Id { get; init; }

    public required string Group { get; init; }

    public required string Name { get; init; }

    public required int Decimals { get; init; }

    /// <summary>In scaled units. It is 0 for a graph that is not connected, which has no tree to score.</summary>
    public long Reference { get; private set; }

    public string FullName => $"{Group}/{Name}";

    /// <summary>The place of its group among the selected ones.</summary>
    internal int GroupIndex { get; init; }

    internal long InstanceId { get; init; }

    internal bool IsSelected => GroupIndex >= 0;

    /// <summary>The score of a tree. The arithmetic is that of the stored scores, so the two agree to the last bit.</summary>
    public double Score(long cost) => cost == 0 ? FullScore : FullScore * ((double)Reference / cost);

    /// <summary>
    /// Every member at the index of its id. Under a past date or another rule the references are left at the plain tree, to be raised.
    /// </summary>
    internal static ScoredMember?[] Load(Connection db, IReadOnlyList<(long Id, string Name)> groups, Selection selection)
    {
        var places = groups.Select((group, place) => (group.Id, place)).ToDictionary();
        var only = selection.Members?.ToHashSet();
        var members = new ScoredMember?[db.Scalar<long>("SELECT max(id) FROM members") + 1];
        db.ForEach(
            """
            SELECT m.id, m.group_id, m.name, i.id, i.decimals, coalesce(iif(?1, i.mst_cost, i.reference_cost), 0)
            FROM members m JOIN instances i ON i.id = m.instance_id
            """,
            row =>
            {
                var place = only?.Contains(row.GetInt64(0)) == false ? -1 : places.GetValueOrDefault(row.GetInt64(1), -1);
                var member = new ScoredMember
                {
                    Id = row.GetInt64(0),
                    GroupIndex = place,
                    Group = place < 0 ? "" : groups[place].Name,
                    Name = row.GetString(2),
                    InstanceId = row.GetInt64(3),
                    Decimals = row.GetInt32(4),
                    Reference = row.GetInt64(5),
                };
                members[member.Id] = member;
            },
            selection.Reference != ReferenceRule.Best || selection.AsOf is not null);
        return members;
    }

    /// <summary>The score of a run whose status and cost are already those that count.</summary>
    internal double Score(in FinishedRun run) =>
        run.Cost != FinishedRun.None ? Score(run.Cost) : run.Status == RunStatus.Infeasible ? FullScore : 0;

    internal void Raise(long bound) => Reference = Math.Max(Reference, bound);
}
