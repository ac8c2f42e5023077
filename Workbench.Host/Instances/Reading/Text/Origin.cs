namespace Workbench.Host.Instances.Reading.Text;

/// <summary>Where some input comes from, for the messages about it.</summary>
/// <param name="name">The file as the user named it, with the sheet if it is a workbook.</param>
/// <param name="lineWord">What its lines are called.</param>
internal sealed class Origin(string name, string lineWord = "line")
{
    private const int LongestQuote = 60;
    private readonly List<string> notices = [];

    public string Name => name;

    /// <summary>What was assumed, skipped or rounded. Nothing of that kind happens without one.</summary>
    public IReadOnlyList<string> Notices => notices;

    /// <summary>A cell or a line as a message shows it.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        var shown = text.Length > LongestQuote ? $"{text[..LongestQuote]}..." : text.ToString();
        return $"'{TerminalText.Line(shown.Replace(NumberText.ExactPoint, '.'))}'";
    }

    public string Place(int line) => $"{lineWord} {line}";

    public InputException Error(string message, Exception? cause = null) => new($"{name}: {message}", cause);

    public InputException Error(int line, string message) => new($"{name}, {Place(line)}: {message}");

    public void Notice(string message)
    {
        if (!notices.Contains(message))
        {
            notices.Add(message);
        }
    }

    /// <exception cref="InputException">The size is past a limit.</exception>
    public void RequireSize(int line, long vertices, long listedCosts)
    {
        if (SizeLimits.Exceeded(vertices, listedCosts) is { } limit)
        {
            throw Error(line, $"{limit} Check the size, or split the instance; points, which list no costs, reach furthest.");
        }
    }
}
