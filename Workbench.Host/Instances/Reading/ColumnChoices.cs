using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading;

/// <summary>What a column is for, as <c>--columns</c> names it. The first six belong to links, and the rest to sites.</summary>
public enum Role
{
    From,
    To,
    Cost,
    Length,
    Rate,
    Status,
    Name,
    Ports,
    X,
    Y,
    Lat,
    Lon,
}

/// <summary>The columns that the user named, in the order given. An empty heading says that no column has the role.</summary>
public sealed record ColumnChoices(IReadOnlyList<(Role Role, string Heading)> All)
{
    public static ColumnChoices None { get; } = new([]);

    public bool NameLinks => All.Any(choice => choice.Role <= Role.Status && choice.Heading.Length > 0);

    public bool NamePositions => All.Any(choice => choice.Role >= Role.X && choice.Heading.Length > 0);

    public bool NamePlaces => All.Any(choice => PlaceOf(choice.Heading) is not null);

    /// <summary>The choices that go by a heading, and so help to find the header. A place fits any row.</summary>
    public ColumnChoices ByHeading => new([.. All.Where(choice => PlaceOf(choice.Heading) is null)]);

    /// <summary>The choices that may be about the table of <c>--limits</c>.</summary>
    public ColumnChoices OfLimits => new([.. ByHeading.All.Where(choice => choice.Role >= Role.Name && choice.Heading.Length > 0)]);

    public string? this[Role role] => All.FirstOrDefault(choice => choice.Role == role).Heading;

    /// <summary>The column, from 0, that a number stands for. Null for a heading.</summary>
    public static int? PlaceOf(string? heading) =>
        heading is { Length: > 0 and < 6 } && heading.All(char.IsAsciiDigit) ? int.Parse(heading, provider: null) - 1 : null;

    /// <summary>The column that a choice names in a row, -1 for the choice of none, or null.</summary>
    internal static int? ColumnOf(Row row, string choice)
    {
        int? Only(Func<string, bool> fits) => Array.FindAll(row.Cells, cell => fits(cell)).Length == 1
            ? Array.FindIndex(row.Cells, cell => fits(cell))
            : null;
        var (clean, phrase) = (SiteNames.Clean(choice), Heading.PhraseOf(choice));
        return choice.Length == 0 ? -1
            : PlaceOf(choice) is >= 0 and var place && place < row.Cells.Length ? place
            : Only(cell => cell == choice) ?? Only(cell => SiteNames.Clean(cell).Equals(clean, StringComparison.OrdinalIgnoreCase))
                ?? Only(cell => phrase.Length > 0 && !choice.AsSpan().ContainsAny('(', '[') && Heading.PhraseOf(cell) == phrase);
    }

    /// <summary>Reads <c>ROLE=HEADING,…</c>. A comma that no <c>ROLE=</c> follows is part of a heading.</summary>
    /// <exception cref="InputException">A role is unknown, is given twice or lacks its partner.</exception>
    public static ColumnChoices Parse(params IEnumerable<string> texts)
    {
        var all = new List<(Role Role, string Heading)>();
        foreach (var part in texts.SelectMany(text => text.TrimEnd(',').Split(',')))
        {
            if (part.Split('=', 2) is [var role, var heading])
            {
                all.Add((Keyword.Parse<Role>(role, "role of a column"), heading));
            }
            else
            {
                all[^1] = all.Count > 0 ? (all[^1].Role, $"{all[^1].Heading},{part}") : throw new InputException(
                    $"--columns takes ROLE=HEADING, as in cost=Total, and not {Origin.Quote(part)}.");
            }
        }

        if (all.Count == 0)
        {
            return None;
        }

        var choices = new ColumnChoices(all.ConvertAll(choice => (choice.Role, choice.Heading.Trim())));
        return choices.Fault() is { } fault ? throw new InputException($"--columns {fault}") : choices;
    }

    private string? Fault()
    {
        bool Has(Role role) => this[role] is { Length: > 0 };
        return All.CountBy(choice => choice.Role).FirstOrDefault(role => role.Value > 1) is { Value: > 1 } twice
                ? $"names '{Keyword.Of(twice.Key)}' twice. Keep one."
            : (Has(Role.X) || Has(Role.Y)) && (Has(Role.Lat) || Has(Role.Lon)) ? "names both x or y and lat or lon. Keep one pair."
            : Has(Role.Cost) && Has(Role.Rate) ? "names both a cost and a rate. Keep the cost, or the rate and a length."
            : null;
    }
}
