namespace Workbench.Host.Plugins;

/// <summary>A solver as people type it: <c>name[:key=value[,value…]]…</c>. Several values make a sweep.</summary>
public sealed record SolverSpec(string Name, IReadOnlyList<(string Key, string[] Values)> Settings)
{
    private const int LargestSweep = 10_000;

    /// <summary>Reads a spec where a sweep has no meaning.</summary>
    /// <exception cref="InputException">The text is not of this form, or is a sweep.</exception>
    public static SolverSpec ParseSingle(string text) => Parse(text) is var spec && spec.Settings.All(setting => setting.Values.Length == 1)
        ? spec
        : throw new InputException($"'{text}' is a sweep. Give each parameter one value here, or queue the sweep with 'workbench run'.");

    /// <exception cref="InputException">The text is not of this form.</exception>
    public static SolverSpec Parse(string text)
    {
        var parts = text.Split(':', StringSplitOptions.TrimEntries);
        var settings = new List<(string, string[])>();
        foreach (var part in parts[1..])
        {
            settings.Add(part.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, var values]
                ? (key, values.Split(',', StringSplitOptions.TrimEntries))
                : throw new InputException(
                    $"In '{text}', '{part}' sets nothing. Write name:key=value, as in ant-colony:ants=12,25:beta=2."));
        }

        return parts[0].Length > 0
            ? new SolverSpec(parts[0], settings)
            : throw new InputException($"'{text}' names no solver. Start with its name.");
    }

    /// <summary>Every combination of the values, each once, with the defaults filled in.</summary>
    /// <exception cref="InputException">The solver has no such parameter, or does not take a value.</exception>
    public List<SolverSetup> Expand(SolverInfo info)
    {
        List<Dictionary<string, string>> combinations = [[]];
        foreach (var (key, texts) in Settings)
        {
            var parameter = Declared(info, key);
            if (combinations[0].ContainsKey(parameter.Name))
            {
                throw new InputException($"{info.Name}: '{key}' is set twice. To try several values, write {key}=1,2.");
            }

            string[] values = [.. texts.Select(text => Canonical(info, parameter, text)).Distinct()];
            if ((long)values.Length * combinations.Count > LargestSweep)
            {
                throw new InputException($"{info.Name}: the sweep has more than {LargestSweep} combinations. Give fewer values.");
            }

            combinations = [.. combinations.SelectMany(
                _ => values, (given, value) => new Dictionary<string, string>(given) { [parameter.Name] = value })];
        }

        return combinations.ConvertAll(given => new SolverSetup(info, new Parameters(info.Parameters, given)));
    }

    /// <exception cref="InputException">The solver has no such parameter.</exception>
    public static Parameter Declared(SolverInfo info, string key) =>
        info.Parameters.FirstOrDefault(parameter => parameter.Name.Equals(key, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(info.Parameters.Count == 0
            ? $"{info.Name} has no parameters, so leave '{key}' out."
            : $"{info.Name} has no parameter '{key}'.{Spelling.Suggestion(key, info.Parameters.Select(p => p.Name))} " +
              $"It has {string.Join(", ", info.Parameters.Select(p => p.Name))}.");

    private static string Canonical(SolverInfo info, Parameter parameter, string text)
    {
        try
        {
            return Parameter.Format(parameter.Parse(text));
        }
        catch (FormatException error)
        {
            throw new InputException($"{info.Name}: {error.Message}{Spelling.Suggestion(text, parameter.Choices)}", error);
        }
    }
}
