using System.Globalization;
using System.Text;
using Workbench.Host.Analysis.Comparing;

namespace Workbench.Host.Reports.Plots;

/// <summary>Step curves with their legend, as an SVG picture that is whole by itself.</summary>
/// <param name="Name">A word or two for its file.</param>
/// <param name="Title">Its heading.</param>
/// <param name="X">Across.</param>
/// <param name="Y">Up.</param>
/// <param name="Curves">In order of rank, which gives each the same look in every plot.</param>
internal sealed record StepPlot(string Name, string Title, Axis X, Axis Y, IReadOnlyList<Curve> Curves)
{
    private const int Left = 72;
    private const int Top = 44;
    private const int PlotWidth = 600;
    private const int PlotHeight = 360;
    private const int Foot = 56;
    private const int LegendLeft = Left + PlotWidth + 32;
    private const int LegendLine = 18;
    private const int SampleWidth = 36;
    private const int LongestLabel = 60;
    private const double LetterWidth = 7;

    // Okabe and Ito's colours, which colour-blind readers can tell apart, without the yellow that white paper swallows.
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

    // Three dashes against seven colours give 21 looks, and let a line show through another that lies on it.
    private static readonly string[] Dashes = ["none", "9 5", "2 4"];

    /// <summary>Whether the curves go on level to the right edge, rather than ending at their last points.</summary>
    public bool RunsToEdge { get; init; } = true;

    public string ToSvg()
    {
        var svg = new StringBuilder();
        var width = LegendLeft + SampleWidth + 20 + (int)(LetterWidth * Math.Max(12, Curves.Max(curve => Shortened(curve.Label).Length)));
        const int Height = Top + PlotHeight + Foot;
        Add(svg, $"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {Height}" width="{width}" height="{Height}" """);
        Add(svg, $"""role="img" aria-label="{Markup.Escape(Title)}" font-family="sans-serif" font-size="12" fill="#222">""");
        Add(svg, $"""<rect width="{width}" height="{Height}" fill="#fff"/>""");
        Add(svg, $"""<text x="{Left}" y="24" font-size="15" font-weight="bold">{Markup.Escape(Title)}</text>""");
        AddAxes(svg);
        for (var i = 0; i < Curves.Count; i++)
        {
            AddCurve(svg, i);
        }

        return svg.Append("</svg>\n").ToString();
    }

    private static void Add(StringBuilder svg, FormattableString line) =>
        svg.Append(line.ToString(CultureInfo.InvariantCulture)).Append('\n');

    /// <summary>A long label loses its middle, since a sweep's entries differ at their ends.</summary>
    private static string Shortened(string label)
    {
        var text = new StringInfo(TerminalText.Line(label));
        const int Half = LongestLabel / 2;
        return text.LengthInTextElements <= LongestLabel
            ? text.String
            : $"{text.SubstringByTextElements(0, Half)}…{text.SubstringByTextElements(text.LengthInTextElements - Half)}";
    }

    private double Across(double x) => Math.Round(Left + (PlotWidth * X.Share(x)), 1);

    private double Down(double y) => Math.Round(Top + (PlotHeight * (1 - Y.Share(y))), 1);

    private void AddAxes(StringBuilder svg)
    {
        const int Bottom = Top + PlotHeight;
        foreach (var x in X.Ticks)
        {
            Add(svg, $"""<path d="M{Across(x)} {Top}V{Bottom}" stroke="#e2e2e2"/>""");
            Add(svg, $"""<text x="{Across(x)}" y="{Bottom + 18}" text-anchor="middle">{X.Label(x)}</text>""");
        }

        foreach (var y in Y.Ticks)
        {
            Add(svg, $"""<path d="M{Left} {Down(y)}h{PlotWidth}" stroke="#e2e2e2"/>""");
            Add(svg, $"""<text x="{Left - 8}" y="{Down(y) + 4}" text-anchor="end">{Y.Label(y)}</text>""");
        }

        Add(svg, $"""<text x="{Left + (PlotWidth / 2)}" y="{Bottom + 42}" text-anchor="middle">{X.Title}</text>""");
        Add(svg, $"""<text transform="translate(16 {Top + (PlotHeight / 2)}) rotate(-90)" text-anchor="middle">{Y.Title}</text>""");
    }

    private void AddCurve(StringBuilder svg, int place)
    {
        var (curve, row) = (Curves[place], Top + 8 + (place * LegendLine));
        var look = $"""fill="none" stroke="{Colours[place % Colours.Length]}" stroke-dasharray="{Dashes[place % Dashes.Length]}" """;
        Add(svg, $"""<g class="curve" stroke-width="2" stroke-linejoin="round"><title>{Markup.Escape(curve.Label)}</title>""");
        Add(svg, $"""<path d="{Steps(curve)}" {look}/>""");
        Add(svg, $"""<path d="M{LegendLeft} {row}h{SampleWidth}" {look}/>""");
        Add(svg, $"""<text x="{LegendLeft + SampleWidth + 8}" y="{row + 4}">{Markup.Escape(Shortened(curve.Label))}</text></g>""");
    }

    private string Steps(Curve curve)
    {
        // Of the steps within one pixel, the last stands for all, which bounds the size of the file.
        var corners = curve.Points.Select(point => (X: Across(point.X), Y: Down(point.Y)))
            .GroupBy(corner => (int)corner.X, (_, same) => same.Last()).ToList();
        var start = corners is [{ X: < Left + 1 } first, ..] ? first.Y : Down(0);
        var end = RunsToEdge ? Left + PlotWidth : corners.Select(corner => corner.X).LastOrDefault(Left);
        var path = new StringBuilder().Append(CultureInfo.InvariantCulture, $"M{Left} {start}");
        corners.ForEach(corner => path.Append(CultureInfo.InvariantCulture, $"H{corner.X}V{corner.Y}"));
        return path.Append(CultureInfo.InvariantCulture, $"H{end}").ToString();
    }
}
