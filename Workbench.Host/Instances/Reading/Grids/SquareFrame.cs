using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Grids;

/// <summary>
/// Finds a grid whose names do not repeat down its side: they are on top only, at the side only, differ, or are an index. Such a
/// grid shows in its diagonal, and in having as many rows as columns.
/// </summary>
/// <param name="Table">The table.</param>
/// <param name="Top">The row of names, or null.</param>
/// <param name="Rows">The first rows of costs.</param>
/// <param name="Labels">The columns that stand before the costs, and are not empty.</param>
/// <param name="First">The first column of costs.</param>
internal sealed record SquareFrame(Table Table, Row? Top, List<Row> Rows, int Labels, int First)
{
    private const int MostTitleRows = 12, MostLabels = 2, Examined = 12;

    /// <summary>The names on top. R leaves out the corner above the labels.</summary>
    private string[] Headings => field ??= [.. Top?.Cells.Skip(IsCornerless ? 0 : First).TakeWhile(cell => cell.Length > 0) ?? []];

    private bool IsCornerless => Top![0].Length > 0 && Rows[0].Cells.Length == Top.Cells.Length + Labels;

    /// <summary>The column of the side's names: the first that holds text, or else the last.</summary>
    private int Side => Enumerable.Range(First - Labels, Labels).FirstOrDefault(column => !NumberText.IsNumber(Rows[0][column]), First - 1);

    private IEnumerable<Row> Body => Table.Rows.Where(row => row.Line >= Rows[0].Line);

    /// <summary>Whether the names on top are those at the side as R rewrites them: Old.Dock for Old Dock, and X1 for 1.</summary>
    public bool IsRewritten => Labels > 0 && Top is not null
        && Headings.Zip(Rows).All(pair => Letters(pair.First) == Letters(pair.Second[Side]))
        && Headings.Zip(Rows).Any(pair => pair.First != pair.Second[Side]);

    public static SquareFrame? Find(Table table)
    {
        for (var start = 0; start + 3 <= table.Head.Count && start <= MostTitleRows; start++)
        {
            var rows = table.Head[start..];
            var left = rows.Min(row => Array.FindIndex(row.Cells, cell => cell.Length > 0));
            var frames = Enumerable.Range(0, MostLabels + 1).SelectMany(labels => new SquareFrame[]
            {
                new(table, null, rows, labels, left + labels), new(table, rows[0], rows[1..], labels, left + labels),
            });
            if (frames.FirstOrDefault(frame => frame.Fits()) is { } found)
            {
                return found;
            }

            if (rows[0].Filled.Count() > 2 || rows[0].Filled.Count(cell => NumberText.IsNumber(cell)) > 1)
            {
                break;
            }
        }

        return null;
    }

    /// <summary>The same costs as a grid with its names both ways.</summary>
    /// <exception cref="InputException">A long table turns out to have more or fewer rows than columns.</exception>
    public GridFrame AsGrid()
    {
        var side = Body.Select(row => Labels > 0 ? row[Side] : "").ToList();
        if (Top is not null && side.Count != Headings.Length)
        {
            throw Table.Origin.Error(Top.Line,
                $"it has {Headings.Length} columns of costs and {side.Count} rows. A grid has as many of each.");
        }

        var bySide = Labels > 0 && (Top is null || IsRewritten || !side.TrueForAll(cell => NumberText.IsNumber(cell)));
        List<string> names = bySide ? side : Top is not null ? [.. Headings] : [.. side.Select((_, v) => $"{v + 1}")];
        if (Top is null && Labels == 0)
        {
            Table.Origin.Warn(Doubt.Layout, "its first row and column were read as costs. If they are names, write a word in the corner.");
        }

        Table.Origin.Notice("names "
            + $"{(bySide ? $"from column {Side + 1}" : Top is null ? "none" : $"from {Table.Origin.Place(Top.Line)}")}");
        var top = new Row(Rows[0].Line - 1, ["", .. names]);
        var grid = Table.With(Body.Select((row, v) => row with { Cells = [names[v], .. row.Cells.Skip(First)] }).Prepend(top));
        return new GridFrame(grid, top, [], 0, 0);
    }

    private static string Letters(string name) =>
        string.Concat(name.Where(char.IsLetterOrDigit)) is var letters && letters is ['X', >= '0' and <= '9', ..]
        ? letters[1..]
        : letters;

    private static bool IsNothing(string cell) => cell is "" or "x" or "X" || NumberText.IsNoLink(cell)
        || (NumberText.Parse(cell) is { } number && !number.Digits.AsSpan().ContainsAnyInRange('1', '9'));

    private static bool CountUp(List<string> labels) =>
        labels is ["0" or "1", ..] && labels.Index().All(label => label.Item == $"{labels[0][0] - '0' + label.Index}");

    private string Cell(int row, int column) => Rows[row][First + column];

    private bool Fits()
    {
        var some = Enumerable.Range(0, Math.Min(Rows.Count, Examined)).ToList();
        var empty = Enumerable.Range(0, Rows.Count)
            .All(v => IsNothing(Cell(v, v))
                && (Cell(v, v) == Cell(0, 0) || (NumberText.IsNumber(Cell(v, v)) && NumberText.IsNumber(Cell(0, 0)))));
        if (Rows.Count < 3 || !(empty || some.TrueForAll(v => Cell(v, v) == Cell(0, 0))))
        {
            return false;
        }

        var cells = some.SelectMany(u => some.Where(v => v != u).Select(v => Cell(u, v))).ToList();
        var symmetric = some.TrueForAll(u => some.TrueForAll(v => Cell(u, v) == Cell(v, u)));
        var numbers = cells.Count(cell => NumberText.IsNumber(cell));
        if (!(empty || symmetric) || numbers < 2 || 2 * cells.Count(cell => !IsNothing(cell) && !NumberText.IsNumber(cell)) > numbers)
        {
            return false;
        }

        if (!LabelsFit(symmetric))
        {
            return false;
        }

        var width = Rows.Max(row => Array.FindLastIndex(row.Cells, cell => cell.Length > 0)) + 1 - First;
        var n = Top is not null ? Headings.Length : Table.IsShort ? Rows.Count : Body.Count();
        return (Table.IsShort ? n == Rows.Count : n >= Rows.Count) && (width == n || width == n - 1);
    }

    /// <summary>
    /// A bare matrix has numbers all round. They are names only where they count up, or stand outside a symmetric square.
    /// </summary>
    private bool LabelsFit(bool symmetric)
    {
        var (blank, side) = (Cell(0, 0).Length == 0, Rows.ConvertAll(row => row[Side]));
        bool AreNames(List<string> labels) => labels.TrueForAll(label => label.Length > 0) && 2 * labels.Distinct().Count() > labels.Count
            && (!labels.TrueForAll(label => NumberText.IsNumber(label) || NumberText.IsNoLink(label))
                || (CountUp(labels) && (!blank || Top is not null)) || (symmetric && !blank));
        if (Top is null)
        {
            return Labels == 0 ? blank && symmetric : AreNames(side) && (Labels == 1 || side.Exists(name => !NumberText.IsNumber(name)));
        }

        var (header, along) = (new Header(Table, Top), SiteNames.Of([.. Headings.Select(SiteNames.Clean)]));
        var corner = Labels == 0 || IsCornerless ? "" : Top[First - 1];
        var namesRoles = Sites.PositionColumns.AreIn(header)
            || (Links.EndColumns.AreNamed(header) && Headings is [{ Length: > 1 }, ..]);
        return AreNames([.. Headings]) && (symmetric || !namesRoles)
            && (corner == "" || (corner != Cell(0, 0) && !NumberText.IsNumber(corner)))
            && (Labels == 0 || (AreNames(side)
                && (CountUp(side) || side.Index().All(name => (along.Find(name.Item) ?? name.Index) == name.Index))));
    }
}
