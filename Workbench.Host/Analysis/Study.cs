using Workbench.Data;
using Workbench.Host.Analysis.Comparing;
using Workbench.Host.Analysis.Scores;

namespace Workbench.Host.Analysis;

/// <summary>All that a report says of a selection, read at one moment.</summary>
/// <param name="Selection">The runs that count.</param>
/// <param name="Board">Every entry.</param>
/// <param name="Comparison">The leading entries, in order of rank.</param>
/// <param name="Anytime">The same entries over time.</param>
/// <param name="Batches">The batches that the runs came from.</param>
/// <param name="Machines">Where they ran.</param>
public sealed record Study(
    Selection Selection,
    Leaderboard Board,
    Comparison Comparison,
    Anytime Anytime,
    IReadOnlyList<BatchFacts> Batches,
    IReadOnlyList<MachineFacts> Machines)
{
    /// <summary>More lines than this cannot be told apart in a plot.</summary>
    public const int MostCompared = 20;

    /// <exception cref="InputException">The selection names something that does not exist, or holds no finished run.</exception>
    public static Study Load(Connection db, Selection selection, CancellationToken cancellation = default) =>
        Scoreboard.Read(db, selection, board => Of(db, selection, board, cancellation), cancellation);

    private static Study Of(Connection db, Selection selection, Scoreboard board, CancellationToken cancellation)
    {
        var cards = board.ScoreAll();
        if (cards.Count == 0)
        {
            throw new InputException(
                "No finished run matches, so there is nothing to report. 'workbench run' or 'workbench demo' makes some.");
        }

        var ranked = Leaderboard.Rank(db, selection, board, cards);
        var leaders = ranked.Rows.Take(MostCompared).ToList();
        var sides = leaders.ConvertAll(row => new Side(row.Label, cards.Find(card => card.Entry == row.Entry)!.Outcomes()));
        var (machineIds, batchIds) = Conditions.Places(cards);
        var machines = db.Query(
            "SELECT name, cpu, cores, os, runtime FROM machines WHERE id IN (SELECT value FROM json_each(?1)) ORDER BY id",
            row => new MachineFacts(row.GetString(0), row.GetString(1), row.GetInt32(2), row.GetString(3), row.GetString(4)),
            IdList.Of(machineIds.Select(id => (long)id)));
        return new Study(
            selection,
            ranked,
            Comparison.Of(sides, cancellation),
            Anytime.Of(db, selection, leaders, cards),
            BatchFacts.All(db).FindAll(batch => batchIds.Contains((int)batch.Id)),
            machines);
    }
}
