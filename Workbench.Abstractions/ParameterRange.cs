namespace Workbench.Abstractions;

/// <summary>The values that <c>workbench tune</c> tries for a parameter: the numbers between two ends, or a list.</summary>
public sealed class ParameterRange
{
    private const string LogSuffix = ":log";

    private ParameterRange(object[] values, bool isInterval, bool isLogarithmic) =>
        (Values, IsInterval, IsLogarithmic) = (values, isInterval, isLogarithmic);

    /// <summary>The two ends of an interval, both included, or each value of a list.</summary>
    public IReadOnlyList<object> Values { get; }

    /// <summary>Whether every number between the two <see cref="Values"/> belongs to it.</summary>
    public bool IsInterval { get; }

    /// <summary>Whether 1 to 10 deserves as many tries as 10 to 100.</summary>
    public bool IsLogarithmic { get; }

    /// <summary>Reads <c>LOW..HIGH</c>, <c>LOW..HIGH:log</c> or <c>A,B,C</c>, the same in every culture.</summary>
    /// <exception cref="FormatException">It holds fewer than two values, or one that the parameter does not take.</exception>
    public static ParameterRange Parse(Parameter parameter, string text)
    {
        ArgumentNullException.ThrowIfNull(parameter);
        ArgumentNullException.ThrowIfNull(text);
        FormatException Mistake(string what) => new($"The range '{text}' of '{parameter.Name}' {what}");
        var isLogarithmic = text.EndsWith(LogSuffix, StringComparison.OrdinalIgnoreCase);
        var body = isLogarithmic ? text[..^LogSuffix.Length] : text;
        var isInterval = parameter.Kind is ParameterKind.Integer or ParameterKind.Real && body.Contains("..", StringComparison.Ordinal);
        var words = body.Split(isInterval ? ".." : ",", StringSplitOptions.TrimEntries);
        if (body.Contains(':', StringComparison.Ordinal) || words.Contains("") || (isInterval ? words.Length != 2 : isLogarithmic))
        {
            throw Mistake("must be LOW..HIGH or LOW..HIGH:log for numbers, or a list such as A,B,C.");
        }

        object[] values = [.. words.Select(parameter.Parse).Distinct()];
        return values.Length < 2 ? throw Mistake("holds one value, which leaves nothing to tune. Give two or more.")
            : isInterval && Comparer<object>.Default.Compare(values[0], values[1]) > 0 ? throw Mistake("is empty. Put the lower end first.")
            : isLogarithmic && values[0] is <= 0L or <= 0.0 ? throw Mistake("is logarithmic, so it must start above 0.")
            : new ParameterRange(values, isInterval, isLogarithmic);
    }

    /// <summary>Writes it as <see cref="Parse"/> reads it.</summary>
    public override string ToString() =>
        string.Join(IsInterval ? ".." : ",", Values.Select(Parameter.Format)) + (IsLogarithmic ? LogSuffix : "");
}
