using System.CommandLine;
using Workbench.Host.Instances.Reading;
using Workbench.Host.Planning;

namespace Workbench.Host.Cli;

internal sealed class CheckCommand : Command
{
    private readonly Argument<string> file = new("FILE") { Description = "The instance, in any layout that solve reads." };
    private readonly Argument<string> answer = new("ANSWER")
    {
        Description = "What solve printed: the answer format, a table, CSV, JSON or GeoJSON; or a TSPLIB tour. - is standard input.",
    };
    private readonly InputOptions input;

    public CheckCommand()
        : base("check", "Check that an answer is a legal tree, and that its costs are right. Exits with 1 if not.")
    {
        Add(file);
        Add(answer);
        input = new InputOptions(this);
        SetAction(Check);
    }

    private int Check(ParseResult line)
    {
        var (path, answerPath, options) = (line.GetRequiredValue(file), line.GetRequiredValue(answer), input.Read(line));
        if (answerPath == "-" && options.Companions.Append(path).Contains("-"))
        {
            throw new InputException("Standard input can hold only one of the files. Save the other first.");
        }

        var read = InstanceReader.Read(path, options);
        var named = read.Named;
        Output.Notice(read.Account);
        var verdict = AnswerCheck.Check(
            named, AnswerReader.Read(answerPath, named, options.DecimalMark), line.OpenWorkspace().Catalog);
        Output.Result(output => output.WriteLine(TerminalText.Line(verdict.Message)));
        return verdict.Valid ? ExitCode.Done : ExitCode.Failed;
    }
}
