using Workbench.Host.Analysis;
using Workbench.Host.Reports.Tables;

namespace Workbench.Host.Reports;

/// <summary>The columns that identify an entry in CSV and JSON, named as in the SQL views.</summary>
internal static class EntryColumns
{
    public static (Column, Func<T, object?>)[] Of<T>(Func<T, EntryFacts> entry) =>
    [
        (new("solver") { DataOnly = true }, row => entry(row).Solver),
        (new("solver_version") { DataOnly = true }, row => entry(row).Version),
        (new("parameters") { DataOnly = true }, row => new JsonCell(entry(row).Parameters)),
        (new("spec") { DataOnly = true }, row => entry(row).Spec),
        (new("time_limit_ms") { DataOnly = true }, row => entry(row).TimeLimitMs),
        (new("memory_limit_mb") { DataOnly = true }, row => entry(row).MemoryLimitMb),
        (new("threads") { DataOnly = true }, row => entry(row).Threads),
        (new("verify") { DataOnly = true }, row => entry(row).Verify),
    ];
}
