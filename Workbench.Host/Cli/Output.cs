using System.Text;
using Workbench.Host.Reports.Tables;

namespace Workbench.Host.Cli;

/// <summary>Results go to standard output and all else to standard error, in UTF-8 whatever the locale.</summary>
public static class Output
{
    /// <summary>Writes a result. The caller escapes users' text for its format.</summary>
    public static void Result(Action<TextWriter> write)
    {
        using var writer = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };
        write(writer);
    }

    public static void Table(Table table, TableFormat format) => Result(writer => TableWriter.Write(table, format, writer));

    /// <summary>Says something beside the result. Any text is safe here.</summary>
    public static void Notice(string text) => Raw(TerminalText.Lines(text) + "\n");

    /// <summary>Writes to standard error as it stands, control codes included.</summary>
    internal static void Raw(string text)
    {
        using var stream = Console.OpenStandardError();
        stream.Write(Encoding.UTF8.GetBytes(text));
    }
}
