using System.CommandLine;
using Workbench.Host.Analysis.Sql;
using Workbench.Host.Reports.Tables;
using Workbench.Host.Scheduling;

namespace Workbench.Host.Cli;

internal sealed class SqlCommand : Command
{
    // The formats for people hold every row in memory to align them.
    private const int MostAlignedRows = 100_000;

    private readonly Argument<string?> query = new("QUERY")
    {
        Description = "A query in quotes, a saved one, a .sql file, or - for standard input. With none, lists the saved ones.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<bool> print = new("--print") { Description = "Print the query's SQL instead of running it." };
    private readonly FormatOption format = new();

    public SqlCommand()
        : base("sql", "Run a read-only query on the views results, leaderboard, progress and solution_edges.")
    {
        Add(query);
        Add(print);
        Add(format);
        SetAction(Run);
    }

    private static void Query(Workspace workspace, string sql, TableFormat shape)
    {
        if (shape.IsForPrograms())
        {
            ReadOnlyQuery.Run(
                workspace.Database,
                sql,
                (columns, rows) =>
                {
                    Output.Result(writer => TableWriter.Write(Column.Verbatim(columns), rows, shape, writer));
                    return true;
                },
                CancellationToken.None);
            return;
        }

        var result = ReadOnlyQuery.Run(workspace.Database, sql, MostAlignedRows);
        Output.Table(Table.Of(result), shape);
        if (result.HasMore)
        {
            Output.Notice($"Only the first {MostAlignedRows} rows are shown. --format csv or json gives them all.");
        }
    }

    private void Run(ParseResult line)
    {
        var shape = format.Read(line);
        var sql = line.GetValue(query) switch
        {
            null => null,
            "-" => Console.In.ReadToEnd(),
            var file when file.EndsWith(".sql", StringComparison.OrdinalIgnoreCase) && (File.Exists(file) || !file.Contains(' ')) =>
                File.ReadAllText(file),
            var text => SavedQueries.Expand(text),
        };
        if (sql is null)
        {
            Output.Table(
                Table.Of(SavedQueries.All, (new("name"), saved => saved.Name), (new("question"), saved => saved.Question)), shape);
        }
        else if (line.GetValue(print))
        {
            Output.Result(writer => writer.WriteLine(TerminalText.Lines(sql.TrimEnd())));
        }
        else
        {
            Query(line.OpenWorkspace(), sql, shape);
        }
    }
}
