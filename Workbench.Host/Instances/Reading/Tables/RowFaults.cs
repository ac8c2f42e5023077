using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Tables;

/// <summary>Reads on past a faulty row, so that the refusal can count all the rows that have the first one's fault.</summary>
internal static class RowFaults
{
    private const int MostCounted = 20_000;

    /// <exception cref="InputException">The first fault of any row.</exception>
    public static void Each(Origin origin, IEnumerable<Row> rows, Func<Row, string> label, Action<Row> read)
    {
        var (first, alike, faults) = (default(InputException), new Tally(origin), 0);
        try
        {
            foreach (var row in rows.TakeWhile(_ => faults < MostCounted))
            {
                try
                {
                    read(row);
                }
                catch (InputException fault) when (!origin.IsPastLimit)
                {
                    (first, faults) = (first ?? fault, faults + 1);
                    if (Cure(fault) == Cure(first))
                    {
                        alike.Add(row.Line, label(row));
                    }
                }
            }
        }
        catch (InputException) when (first is not null)
        {
            // The table itself broke further down. The earlier fault is the one to report.
        }

        if (first is not null)
        {
            throw new InputException(first.Message + alike.Others() + (faults == MostCounted ? " The count stopped there." : ""));
        }
    }

    /// <summary>Two rows have the same fault where they have the same cure, which is a message's last sentence.</summary>
    private static string Cure(InputException fault) => fault.Message[(fault.Message.LastIndexOf(". ", StringComparison.Ordinal) + 1)..];
}
