using System.Text;
using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Workbooks;

/// <summary>Reads the sheets of a workbook as tables. A formula counts as the value that was saved with it.</summary>
internal static class Workbook
{
    public static bool IsIn(Archive archive) => XlsxReader.MainPart(archive) is not null || OdsReader.Recognises(archive);

    /// <summary>The sheets that hold anything, by name.</summary>
    public static List<(string Name, Table Table)> Sheets(InputFile file)
    {
        try
        {
            using var archive = file.IsZip ? new Archive(file) : null;
            var sheets = archive is null ? XlsReader.Sheets(file)
                : OdsReader.Recognises(archive) ? OdsReader.Sheets(archive, file.Origin)
                : new XlsxReader(archive, file.Origin).Sheets();
            return [.. sheets.Select(sheet => sheet.Build()).Where(sheet => sheet.Table.Head.Count > 0)];
        }
        catch (Exception fault) when (fault is not InputException)
        {
            // A damaged workbook surfaces as whatever the zip, XML or cell parser tripped on, so no narrower catch would do.
            throw file.Origin.Error(
                "it is not a workbook that can be read: it may be damaged, or have a password. Save it as .xlsx or CSV.", fault);
        }
    }

    /// <summary>The one sheet that <paramref name="recognise"/> makes something of, or nothing if there is none.</summary>
    /// <param name="sheets">The workbook's sheets.</param>
    /// <param name="recognise">What a table holds, or null.</param>
    /// <param name="tooMany">The error for several such sheets, given their names.</param>
    public static T? Only<T>(
        List<(string Name, Table Table)> sheets, Func<Table, T?> recognise, Func<string, InputException> tooMany)
        where T : class
    {
        var found = sheets.Select(sheet => (sheet.Name, sheet.Table, Content: recognise(sheet.Table)))
            .Where(sheet => sheet.Content is not null).ToList();
        if (found.FindAll(sheet => !sheet.Table.Look!.IsHidden) is [var shown] && found.Count > 1)
        {
            shown.Table.Origin.Warn(Doubt.HiddenSheet,
                $"the hidden sheet {Origin.Quote(found.Find(sheet => sheet != shown).Name)} holds such a table too, "
                + "and was passed over. Choose one with --sheet.");
            return shown.Content;
        }

        return found.Count <= 1
            ? found.FirstOrDefault().Content
            : throw tooMany(string.Join(" and ", found.Select(sheet => Origin.Quote(sheet.Name))));
    }

    /// <summary>A sheet as text with semicolons, row for row, for the readers of bare numbers.</summary>
    public static InputFile AsText(Table sheet)
    {
        var (text, line) = (new StringBuilder(), 1);
        foreach (var row in sheet.Rows)
        {
            if (Array.Find(row.Cells, cell => cell == SheetBuilder.NoValue) is { } formula)
            {
                throw sheet.Origin.Error(row.Line, $"a cell holds {Origin.Quote(formula)}.");
            }

            text.Append('\n', row.Line - line).AppendJoin(';', row.Cells.Select(cell => cell.ReplaceLineEndings(" "))).Append(';');
            line = row.Line;
        }

        var bytes = Encoding.UTF8.GetBytes(text.ToString());
        return new InputFile(sheet.Origin, () => new MemoryStream(bytes));
    }
}
