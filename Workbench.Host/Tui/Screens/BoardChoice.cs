using Workbench.Data;
using Workbench.Host.Analysis;
using Workbench.Host.Analysis.Scores;

namespace Workbench.Host.Tui.Screens;

/// <summary>The board that the home screen shows of a selection: one that compares like with like, or all the entries.</summary>
/// <param name="Boards">The comparable boards. There are none unless the selection is mixed.</param>
/// <param name="Place">That of the shown one. All the entries come after the last.</param>
/// <param name="Selection">The runs that it counts.</param>
/// <param name="Board">Its standings.</param>
internal sealed record BoardChoice(List<ComparableBoard> Boards, int Place, Selection Selection, Leaderboard Board)
{
    /// <summary>The key that stands for all the entries.</summary>
    public const string Everything = "";

    /// <summary>Which board it is, or null if it is all the entries and there is no other.</summary>
    public string? Title => Boards.Count == 0 ? null
        : Place == Boards.Count ? "mixed entries"
        : $"board {Place + 1} of {Boards.Count} · {Boards[Place].Name}";

    public bool IsNarrowed => Place < Boards.Count;

    /// <summary>Reads the board with a key, or if there is none, the first.</summary>
    public static BoardChoice Load(Connection db, Selection selection, string? key, CancellationToken cancellation)
    {
        var whole = Leaderboard.Load(db, selection, cancellation);
        var boards = ComparableBoard.Within(whole);
        var place = key == Everything ? boards.Count : Math.Max(0, boards.FindIndex(board => board.Key == key));
        return boards.ElementAtOrDefault(place)?.Narrow(selection) is { } narrowed
            ? new BoardChoice(boards, place, narrowed, Leaderboard.Load(db, narrowed, cancellation))
            : new BoardChoice(boards, place, selection, whole);
    }

    /// <summary>The key of the board after that with a key, going round.</summary>
    public string After(string? key)
    {
        List<string> keys = [.. Boards.Select(board => board.Key), Everything];
        return keys[((key is null || !keys.Contains(key) ? Place : keys.IndexOf(key)) + 1) % keys.Count];
    }
}
