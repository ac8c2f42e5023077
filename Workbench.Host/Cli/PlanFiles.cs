using System.CommandLine;
using Workbench.Host.Planning;
using Workbench.Host.Planning.WhatIf;
using Workbench.Host.Reports.Answers;
using Workbench.Host.Reports.Pictures;
using Workbench.Host.Reports.Tables;

namespace Workbench.Host.Cli;

/// <summary>The picture and the workbook that solve and what-if write beside their output.</summary>
internal sealed class PlanFiles
{
    private readonly Option<string> svg = new("--svg") { Description = "Draw the network into this file.", HelpName = "OUT" };
    private readonly Option<string> xlsx = new("--xlsx")
    {
        Description = "Write a workbook with the links to build, the sites and a summary.",
        HelpName = "OUT",
    };

    private readonly Option<string> title = new("--title")
    {
        Description = "The title of the picture and the workbook. Default: the file's name.",
        HelpName = "TEXT",
    };

    public Option[] Options => [svg, xlsx, title];

    /// <exception cref="InputException">A file cannot be written, or would replace an input.</exception>
    public void RequireWritable(ParseResult line, PlanRequest request)
    {
        if ((line.GetValue(svg), line.GetValue(xlsx)) is ([_, ..] one, [_, ..] other) && Path.GetFullPath(one) == Path.GetFullPath(other))
        {
            throw new InputException($"--svg and --xlsx both name '{one}'. Give each a file of its own.");
        }

        foreach (var (kind, path) in new[] { (OutputFile.Picture, line.GetValue(svg)), (OutputFile.Workbook, line.GetValue(xlsx)) })
        {
            if (path is not null)
            {
                kind.RequireWritable(path, request.Inputs);
            }
        }
    }

    public void Write(ParseResult line, Planner planner, Answer answer, Savings? savings = null)
    {
        if (line.GetValue(svg) is { } picture)
        {
            if (answer.Network is { } network)
            {
                File.WriteAllText(picture, TreePicture.Svg(network, AnswerSummary.Verdict(answer), line.GetValue(title)));
            }

            Output.Notice(answer.Network is null ? $"There is nothing to draw, so {picture} was not written." : $"Drew {picture}.");
        }

        if (line.GetValue(xlsx) is { } workbook)
        {
            if (answer.Network is not null)
            {
                File.WriteAllBytes(
                    workbook, WorkbookWriter.Bytes(PlanSheets.Of(answer, line.GetValue(title), planner.Read.Account, savings)));
            }

            Output.Notice(answer.Network is null ? $"There is no network, so {workbook} was not written." : $"Wrote {workbook}.");
        }
    }
}
