using System.Globalization;

namespace Workbench.Abstractions;

/// <summary>The type of a parameter's values.</summary>
public enum ParameterKind
{
    /// <summary>A whole number, held as <see cref="long"/>.</summary>
    Integer = 0,

    /// <summary>A finite number, held as <see cref="double"/>.</summary>
    Real = 1,

    /// <summary>True or false, held as <see cref="bool"/>.</summary>
    Flag = 2,

    /// <summary>One of a few words, held as <see cref="string"/>.</summary>
    Choice = 3,

    /// <summary>Any text, held as <see cref="string"/>.</summary>
    Text = 4,
}

/// <summary>A value that people may set on a solver. The host refuses values outside its range before anything runs.</summary>
public sealed class Parameter
{
    private Parameter(string name, ParameterKind kind, object value, object? minimum, object? maximum, string[] choices, string help)
    {
        ArgumentNullException.ThrowIfNull(value);
        ArgumentNullException.ThrowIfNull(help);
        Name = Identifier.Require(name, "parameter");
        Kind = kind;
        Default = value;
        Minimum = minimum;
        Maximum = maximum;
        Choices = choices;
        Help = help;
        if (!Allows(value))
        {
            throw new ArgumentException($"The default of '{name}' is not {Accepts}.");
        }
    }

    /// <summary>The key in <c>solver:key=value</c>.</summary>
    public string Name { get; }

    /// <summary>The type of its values.</summary>
    public ParameterKind Kind { get; }

    /// <summary>Its value where none is given.</summary>
    public object Default { get; }

    /// <summary>The least value of a number, otherwise null.</summary>
    public object? Minimum { get; }

    /// <summary>The greatest value of a number, otherwise null.</summary>
    public object? Maximum { get; }

    /// <summary>The words of a choice, otherwise empty.</summary>
    public IReadOnlyList<string> Choices { get; }

    /// <summary>One line on what it does.</summary>
    public string Help { get; }

    /// <summary>What <c>workbench tune</c> tries when it is given no range, or null if it then leaves this alone.</summary>
    public ParameterRange? Suggested { get; private set; }

    /// <summary>The values that it takes, in words, such as "a whole number from 1 to 200".</summary>
    public string Accepts => (Kind, Minimum, Maximum) switch
    {
        (ParameterKind.Integer, long.MinValue, long.MaxValue) => "a whole number",
        (ParameterKind.Integer, _, _) => $"a whole number from {Format(Minimum!)} to {Format(Maximum!)}",
        (ParameterKind.Real, double.MinValue, double.MaxValue) => "a number",
        (ParameterKind.Real, _, _) => $"a number from {Format(Minimum!)} to {Format(Maximum!)}",
        (ParameterKind.Flag, _, _) => "true or false",
        (ParameterKind.Choice, _, _) => $"one of {string.Join(", ", Choices)}",
        _ => "any text",
    };

    /// <summary>Declares a whole number, with both ends of its range included.</summary>
    public static Parameter Integer(string name, long defaultValue, long minimum, long maximum, string help) =>
        new(name, ParameterKind.Integer, defaultValue, minimum, maximum, [], help);

    /// <summary>Declares a real number, with both ends of its range included.</summary>
    public static Parameter Real(string name, double defaultValue, double minimum, double maximum, string help) =>
        new(name, ParameterKind.Real, defaultValue, Math.Max(minimum, double.MinValue), Math.Min(maximum, double.MaxValue), [], help);

    /// <summary>Declares a switch.</summary>
    public static Parameter Flag(string name, bool defaultValue, string help) =>
        new(name, ParameterKind.Flag, defaultValue, null, null, [], help);

    /// <summary>Declares a choice among words.</summary>
    public static Parameter Choice(string name, string defaultValue, IEnumerable<string> choices, string help) =>
        new(name, ParameterKind.Choice, defaultValue, null, null, [.. choices], help);

    /// <summary>Declares free text.</summary>
    public static Parameter Text(string name, string defaultValue, string help) =>
        new(name, ParameterKind.Text, defaultValue, null, null, [], help);

    /// <summary>Writes a value as <see cref="Parse"/> reads it, the same in every culture.</summary>
    public static string Format(object value) =>
        value is bool flag ? (flag ? "true" : "false") : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    /// <summary>Reads a value, the same in every culture.</summary>
    /// <exception cref="FormatException">The text is not a value that this parameter takes.</exception>
    public object Parse(string text)
    {
        var culture = CultureInfo.InvariantCulture;
        object? value = Kind switch
        {
            ParameterKind.Integer => long.TryParse(text, NumberStyles.Integer, culture, out var whole) ? whole : null,
            // Adding zero turns -0 into 0, so that equal values are spelled alike.
            ParameterKind.Real => double.TryParse(text, NumberStyles.Float, culture, out var real) ? real + 0.0 : null,
            ParameterKind.Flag => bool.TryParse(text, out var flag) ? flag : null,
            ParameterKind.Choice => Choices.Contains(text)
                ? text
                : Choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase)),
            _ => text,
        };
        return value is not null && Allows(value) ? value : throw new FormatException($"'{Name}' takes {Accepts}, not '{text}'.");
    }

    /// <summary>The same parameter, with a range to tune it over: <c>0..1</c>, <c>1..100:log</c> or <c>a,b,c</c>.</summary>
    /// <exception cref="FormatException">It holds fewer than two values, or one that this parameter does not take.</exception>
    public Parameter Suggest(string range)
    {
        var copy = (Parameter)MemberwiseClone();
        copy.Suggested = ParameterRange.Parse(this, range);
        return copy;
    }

    private bool Allows(object value) => value switch
    {
        long whole => whole >= (long)Minimum! && whole <= (long)Maximum!,
        double real => real >= (double)Minimum! && real <= (double)Maximum!,
        string word when Kind == ParameterKind.Choice => Choices.Contains(word),
        _ => true,
    };
}
