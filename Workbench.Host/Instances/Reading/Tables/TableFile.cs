using Workbench.Host.Instances.Reading.Text;
using Workbench.Host.Instances.Reading.Workbooks;

namespace Workbench.Host.Instances.Reading.Tables;

/// <summary>Finds the table of one kind in a file, be it a text with any separator or a workbook with many sheets.</summary>
internal static class TableFile
{
    /// <summary>What the first recogniser that makes anything of the file makes of it, or null.</summary>
    /// <exception cref="InputException">Several sheets hold such a table.</exception>
    public static T? Find<T>(InputFile file, string what, params Func<Table, T?>[] recognisers)
        where T : class
    {
        var sheets = file.IsContainer ? Workbook.Sheets(file) : null;
        List<Table> tables = sheets is null ? [.. TextTables.Of(file)] : [];
        return recognisers
            .Select(recognise => sheets is null
                ? tables.Select(recognise).FirstOrDefault(found => found is not null)
                : Workbook.Only(
                    sheets,
                    recognise,
                    names => file.Origin.Error($"the sheets {names} all hold {what}. Keep one, or save it as CSV.")))
            .FirstOrDefault(found => found is not null);
    }
}
