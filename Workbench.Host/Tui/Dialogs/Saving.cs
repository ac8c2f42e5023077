using Workbench.Data;
using Workbench.Host.Reports.Tables;

namespace Workbench.Host.Tui.Dialogs;

/// <summary>Asks where a file should go, and before it replaces one, and then writes it whole or not at all.</summary>
internal static class Saving
{
    private static readonly Dictionary<string, TableFormat> Formats = new(StringComparer.OrdinalIgnoreCase)
    {
        [".csv"] = TableFormat.Csv,
        [".json"] = TableFormat.Json,
        [".md"] = TableFormat.Markdown,
        [".tex"] = TableFormat.Latex,
        [".txt"] = TableFormat.Table,
    };

    public static void Table(Shell shell, string name, Action<TableFormat, TextWriter> write) =>
        Ask(shell, "Export the table", name, [.. Formats.Keys], (_, ending, output) => write(Formats[ending], output));

    /// <param name="shell">Where it asks.</param>
    /// <param name="title">The dialog's title.</param>
    /// <param name="name">The name to offer, without its ending.</param>
    /// <param name="endings">What the file may end in, the usual first.</param>
    /// <param name="write">Writes the content for an ending, off the UI thread.</param>
    public static void Ask(Shell shell, string title, string name, string[] endings, Action<Connection, string, StreamWriter> write)
    {
        var kinds = string.Join(", ", endings);
        var formats = endings.Length > 1 ? $" Its ending picks the format: {kinds}." : "";
        var file = new Field("file", name + endings[0], $"A path from the working folder.{formats}");
        shell.Open(new Form(shell, title, "Save", [file], form =>
        {
            var (typed, path, ending) = (file.Text, FullPath(file.Text), Path.GetExtension(file.Text));
            if (!endings.Contains(ending, StringComparer.OrdinalIgnoreCase))
            {
                throw new InputException($"End the name in {(endings.Length > 1 ? "one of " : "")}{kinds}.");
            }

            if (shell.Inputs.Any(input => OutputFile.IsSame(input, path)))
            {
                throw new InputException("That would overwrite an input of the plan. Choose another name.");
            }

            void Save(bool replace) => form.Work(
                "Saving",
                db => WriteWhole(
                    path, replace, output => write(db, ending, output), () => form.IsAbandoned || shell.Session.IsClosing),
                Done);
            void Done(bool written)
            {
                if (written)
                {
                    shell.Say($"Saved {typed}.");
                    return;
                }

                shell.Open(Message.Confirm(
                    shell,
                    "Replace the file?",
                    $"{path} exists. What it holds will be lost.",
                    "Replace",
                    () => Save(replace: true)));
            }

            Save(replace: false);
        })
        { CanStop = true });
    }

    /// <summary>A path as a shell would read it, with <c>~</c> for the home folder.</summary>
    public static string FullPath(string typed) => Path.GetFullPath(typed switch
    {
        "" => ".",
        "~" or ['~', '/', ..] => Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + typed[1..],
        _ => typed,
    });

    /// <summary>A full path as messages should show it: from the working folder, if it lies within that.</summary>
    public static string NearPath(string path) =>
        Path.GetRelativePath(".", path) is not ("-" or ['.', '.', ..]) and var relative ? relative : path;

    private static bool WriteWhole(string path, bool replace, Action<StreamWriter> write, Func<bool> stopped)
    {
        var folder = Path.GetDirectoryName(path);
        if (!Directory.Exists(folder))
        {
            throw new InputException($"There is no folder {folder}. Make it first, or choose another.");
        }

        if (File.Exists(path) && !replace)
        {
            return false;
        }

        var draft = Path.Join(folder, $".saving-{Guid.NewGuid():N}");
        try
        {
            using (var output = new StreamWriter(new StoppableFile(draft, stopped)))
            {
                write(output);
            }

            File.Move(draft, path, replace);
            return true;
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Lets an export of a million runs, or of a query that never ends, be given up.</summary>
    private sealed class StoppableFile(string path, Func<bool> stopped) : FileStream(path, FileMode.CreateNew)
    {
        public override void Write(byte[] buffer, int offset, int count) =>
            base.Write(buffer, offset, stopped() ? throw new OperationCanceledException() : count);
    }
}
