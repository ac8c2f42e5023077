namespace Workbench.Abstractions;

/// <summary>A value for each of a solver's parameters.</summary>
public sealed class Parameters
{
    private readonly Dictionary<string, object> values = new(StringComparer.Ordinal);

    /// <summary>Takes the given values, as text, and the defaults for the rest.</summary>
    /// <exception cref="ArgumentException">A given name is not declared.</exception>
    /// <exception cref="FormatException">A given value is not one that its parameter takes.</exception>
    public Parameters(IReadOnlyList<Parameter> declared, IReadOnlyDictionary<string, string> given)
    {
        ArgumentNullException.ThrowIfNull(declared);
        ArgumentNullException.ThrowIfNull(given);
        foreach (var parameter in declared)
        {
            values[parameter.Name] = given.TryGetValue(parameter.Name, out var text) ? parameter.Parse(text) : parameter.Default;
        }

        foreach (var name in given.Keys)
        {
            Get<object>(name);
        }
    }

    /// <summary>Every value by its parameter's name.</summary>
    public IReadOnlyDictionary<string, object> Values => values;

    /// <summary>The value of an integer parameter whose range fits an <see cref="int"/>.</summary>
    public int GetInt(string name) => checked((int)Get<long>(name));

    /// <summary>The value of an integer parameter.</summary>
    public long GetLong(string name) => Get<long>(name);

    /// <summary>The value of a real parameter.</summary>
    public double GetDouble(string name) => Get<double>(name);

    /// <summary>The value of a flag.</summary>
    public bool GetBool(string name) => Get<bool>(name);

    /// <summary>The value of a choice or a text parameter.</summary>
    public string GetString(string name) => Get<string>(name);

    private T Get<T>(string name)
    {
        if (!values.TryGetValue(name, out var value))
        {
            throw new ArgumentException($"The solver's Info declares no parameter '{name}'.");
        }

        return value is T typed
            ? typed
            : throw new ArgumentException($"The parameter '{name}' holds a {value.GetType().Name}, not a {typeof(T).Name}.");
    }
}
