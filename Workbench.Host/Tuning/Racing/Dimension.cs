using System.Globalization;

namespace Workbench.Host.Tuning.Racing;

/// <summary>A tuned parameter, with its range laid along a line from 0 to 1.</summary>
internal sealed class Dimension
{
    // A real number is rounded to about this share of its range, so that specs stay short enough to read.
    private const double Fineness = 300;

    // How far outside the range a default may seem to lie.
    private const double Margin = 0.25;

    private readonly List<object> listed;
    private readonly (double Low, double High) ends;

    /// <param name="parameter">One that suggests the range to tune over.</param>
    public Dimension(Parameter parameter)
    {
        var range = parameter.Suggested!;
        (Parameter, Range) = (parameter, range);
        IsOrdered = parameter.Kind is ParameterKind.Integer or ParameterKind.Real;
        listed = IsOrdered ? [.. range.Values.Order()] : [.. range.Values];

        // Each whole number gets an equal stretch, the two ends included.
        var reach = parameter.Kind == ParameterKind.Integer ? 0.5 : 0;
        ends = range.IsInterval ? (Scaled(Number(listed[0]) - reach), Scaled(Number(listed[1]) + reach)) : default;
    }

    public Parameter Parameter { get; }

    public ParameterRange Range { get; }

    /// <summary>Whether values that lie near each other can be expected to behave alike.</summary>
    public bool IsOrdered { get; }

    /// <summary>How many values it holds.</summary>
    public double Size => !Range.IsInterval ? listed.Count
        : Parameter.Kind == ParameterKind.Integer ? Number(listed[1]) - Number(listed[0]) + 1
        : Fineness;

    public double PlaceOf(object value)
    {
        if (Range.IsInterval)
        {
            // Halves, because the width of a range of doubles can overflow.
            return Math.Clamp(((Scaled(Number(value)) / 2) - (ends.Low / 2)) / ((ends.High / 2) - (ends.Low / 2)), -Margin, 1 + Margin);
        }

        var index = listed.IndexOf(value);
        return (index >= 0 ? index + 0.5 : IsOrdered ? listed.Count(each => Number(each) < Number(value)) : -1) / listed.Count;
    }

    /// <summary>The value at a place, or at the nearer end for a place outside.</summary>
    public object ValueAt(double place)
    {
        place = Math.Clamp(place, 0, 1);
        if (!Range.IsInterval)
        {
            return listed[Math.Min((int)(place * listed.Count), listed.Count - 1)];
        }

        var scaled = ((1 - place) * ends.Low) + (place * ends.High);
        var exact = Range.IsLogarithmic ? Math.Exp(scaled) : scaled;
        return listed[0] is long least
            ? Math.Clamp((long)Math.Round(exact), least, (long)listed[1])
            : (object)Math.Clamp(Rounded(exact), (double)listed[0], (double)listed[1]);
    }

    private static double Number(object value) => value is long whole ? whole : (double)value;

    private double Scaled(double number) => Range.IsLogarithmic ? Math.Log(Math.Max(number, double.Epsilon)) : number;

    private double Rounded(double exact)
    {
        var step = ((ends.High / Fineness) - (ends.Low / Fineness)) * (Range.IsLogarithmic ? exact : 1);
        var power = (int)Math.Floor(Math.Log10(Math.Max(step, double.Epsilon)));

        // Going through text gives the double that prints as these digits.
        var text = FormattableString.Invariant($"{Math.Round(exact / Math.Pow(10, power)):F0}e{power}");
        return double.TryParse(text, CultureInfo.InvariantCulture, out var rounded) && double.IsFinite(rounded) ? rounded + 0.0 : exact;
    }
}
