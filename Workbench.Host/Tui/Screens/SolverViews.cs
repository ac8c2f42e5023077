using Workbench.Host.Plugins;
using Workbench.Host.Tui.Drawing;
using Workbench.Host.Tui.Widgets;

namespace Workbench.Host.Tui.Screens;

/// <summary>Solvers and their parameters in words.</summary>
internal static class SolverViews
{
    /// <summary>An entry's canonical JSON as <c>ants=12 beta=2</c>, which wraps between values.</summary>
    public static string Settings(string json) =>
        string.Join(' ', SolverSetup.TextFromJson(json).Select(value => $"{value.Key}={value.Value}"));

    public static Paragraph?[] Facts(Plugin plugin) =>
    [
        plugin.Error is { } error ? new($"✗ {error}", Ink.Bad) : null,
        plugin.Info is { } info ? new(info.Summary) : null,
        .. plugin.Warnings.Select(warning => new Paragraph($"! {warning}", Ink.Doubt)),
        .. plugin.Info?.Parameters.Select(parameter => Paragraph.Fact(parameter.Name, Explain(parameter))) ?? [],
        new(plugin.Candidate.Path, Ink.Faint),
    ];

    private static string Explain(Parameter parameter) =>
        BatchDraft.Explain(parameter) + (parameter.Suggested is { } range ? $" Tuned over {range}." : "");
}
