namespace Workbench.Host.Instances.Reading.Text;

/// <summary>Where some input comes from, and what has to be said about how it was read.</summary>
/// <param name="name">The file as the user named it, with the sheet if it is a workbook.</param>
/// <param name="lineWord">What its lines are called.</param>
internal sealed class Origin(string name, string lineWord = "line")
{
    private const int LongestQuote = 60;
    private readonly List<string> notices = [];
    private readonly List<ReadWarning> warnings = [];

    public string Name => name;

    /// <summary>What was skipped or rounded, and leaves no doubt about the instance. It goes into the summary line.</summary>
    public IReadOnlyList<string> Notices => notices;

    /// <summary>What was assumed, where another assumption would give another instance.</summary>
    public IReadOnlyList<ReadWarning> Warnings => warnings;

    /// <summary>The roles in <c>--columns</c> whose column was found.</summary>
    public HashSet<Role> Roles { get; } = [];

    /// <summary>Whether a size limit has been passed, after which nothing more is worth reading.</summary>
    public bool IsPastLimit { get; private set; }

    /// <summary>A cell or a line as a message shows it.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        var shown = text.Length > LongestQuote ? $"{text[..LongestQuote]}..." : text.ToString();
        return $"'{TerminalText.Line(shown.Replace(NumberText.ExactPoint, '.'))}'";
    }

    /// <summary>"a, b and c". Of more than <paramref name="most"/> items, the rest are only counted.</summary>
    public static string List(IReadOnlyList<string> items, int most = 8, long? count = null) =>
        (count ?? items.Count) - Math.Min(most, items.Count) is > 0 and var more
            ? FormattableString.Invariant($"{string.Join(", ", items.Take(most))} and {more:N0} more")
            : items.Count <= 1 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    /// <summary>The same file, with places that count something else than lines.</summary>
    public Origin Counting(string things)
    {
        var other = new Origin(name, things);
        other.notices.AddRange(notices);
        return other;
    }

    public string Place(int line) => $"{lineWord} {line}";

    public InputException Error(string message, Exception? cause = null) => new($"{name}: {message}", cause);

    /// <summary>An error at a line. Line 0 is a header that the file does not spell out.</summary>
    public InputException Error(int line, string message) => line > 0 ? new($"{name}, {Place(line)}: {message}") : Error(message);

    public void Notice(string message)
    {
        if (!notices.Contains(message))
        {
            notices.Add(message);
        }
    }

    /// <summary>Adds a warning, unless there is one of its kind already.</summary>
    public void Warn(Doubt kind, string message)
    {
        if (!warnings.Exists(warning => warning.Kind == kind))
        {
            warnings.Add(new ReadWarning(kind, name, message));
        }
    }

    /// <exception cref="InputException">The size is past a limit.</exception>
    public void RequireSize(int line, long vertices, long listedCosts)
    {
        if (SizeLimits.Exceeded(vertices, listedCosts) is { } limit)
        {
            IsPastLimit = true;
            throw Error(line, $"{limit} Check the size, or split the instance; points, which list no costs, reach furthest.");
        }
    }
}
