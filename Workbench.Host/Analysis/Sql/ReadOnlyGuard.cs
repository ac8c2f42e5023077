using SQLitePCL;
using Workbench.Data;

namespace Workbench.Host.Analysis.Sql;

/// <summary>
/// Holds a connection to reading. Opening the file read-only is not enough: ATTACH and VACUUM INTO would still write other files,
/// and some pragmas act on the whole process as soon as they are parsed.
/// </summary>
internal static class ReadOnlyGuard
{
    public const string Refusal =
        "Queries here only read: SELECT, WITH, EXPLAIN and the pragmas that describe tables. 'workbench delete' removes results.";

    private static readonly HashSet<string> DescribingPragmas = new(StringComparer.OrdinalIgnoreCase)
    {
        "table_info", "table_xinfo", "table_list", "index_list", "index_info", "index_xinfo", "foreign_key_list",
        "foreign_key_check", "integrity_check", "quick_check", "function_list", "compile_options", "page_count", "freelist_count",
    };

    // These only report when they are given no value.
    private static readonly HashSet<string> SettingPragmas = new(StringComparer.OrdinalIgnoreCase)
    {
        "application_id", "user_version", "schema_version", "page_size", "encoding",
    };

    private static readonly HashSet<string> LoadingFunctions = new(StringComparer.OrdinalIgnoreCase)
    {
        "load_extension",
        "fts3_tokenizer",
    };

    public static void Install(Connection db)
    {
        db.Execute("PRAGMA query_only = ON");
        raw.sqlite3_limit(db.Sqlite.Handle, raw.SQLITE_LIMIT_ATTACHED, 0);
        raw.sqlite3_set_authorizer(
            db.Sqlite.Handle,
            (object _, int action, string first, string second, string _, string _) =>
                Allows(action, first, second) ? raw.SQLITE_OK : raw.SQLITE_DENY,
            null);
    }

    private static bool Allows(int action, string first, string? second) => action switch
    {
        raw.SQLITE_SELECT or raw.SQLITE_READ or raw.SQLITE_RECURSIVE => true,
        raw.SQLITE_FUNCTION => !LoadingFunctions.Contains(second!),
        raw.SQLITE_PRAGMA => DescribingPragmas.Contains(first) || (second is null && SettingPragmas.Contains(first)),
        _ => false,
    };
}
