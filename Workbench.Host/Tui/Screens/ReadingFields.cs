using Workbench.Host.Instances.Reading;
using Workbench.Host.Tui.Dialogs;

namespace Workbench.Host.Tui.Screens;

/// <summary>The values of a form that say how a file is to be read. Each is named as its option is.</summary>
internal sealed class ReadingFields
{
    private const string Automatic = "automatic";

    private readonly Field tour = Field.YesNo("tour", false, "Whether to ask for the shortest round trip instead of a tree.");
    private readonly Field layout = Choice<Layout>("input-format", "The file's layout, where its content does not tell.");
    private readonly Field mark = Choice<DecimalMark>("decimal-mark", "What 1,250 means, where the numbers do not tell.");
    private readonly Field sheet = new("sheet", "", "The sheet of a workbook that has several.");
    private readonly Field columns = new("columns", "", "Which column is what, by heading or number, as in cost=Total or lat=2,lon=3.");
    private readonly Field noLink = new("no-link", "", "A cost, such as 0, -1 or 99999, that means that there is no link.");
    private readonly Field repeats = Choice<Repeats>("repeats", "What to take where a pair has several costs.");
    private readonly Field skipIncomplete = Field.YesNo("skip-incomplete", false, "Whether to leave out rows with no cost or no position.");

    public Field[] Fields => [tour, layout, mark, sheet, columns, noLink, repeats, skipIncomplete];

    /// <exception cref="InputException">A value is not valid.</exception>
    public ReadOptions Options() => new()
    {
        Tour = tour.IsYes,
        Layout = Chosen<Layout>(layout),
        DecimalMark = Chosen<DecimalMark>(mark),
        Sheet = sheet.TextOrNull,
        Columns = ColumnChoices.Parse(columns.TextOrNull is { } roles ? [roles] : []),
        NoLink = noLink.TextOrNull is { } cost ? [cost] : [],
        Repeats = Chosen<Repeats>(repeats),
        SkipIncomplete = skipIncomplete.IsYes,
    };

    private static Field Choice<T>(string label, string help)
        where T : struct, Enum => new(label, Automatic, help, [Automatic, .. Keyword.All<T>()]);

    private static T? Chosen<T>(Field field)
        where T : struct, Enum => field.Text == Automatic ? null : Keyword.Parse<T>(field.Text, field.Label);
}
