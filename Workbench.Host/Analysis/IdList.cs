namespace Workbench.Host.Analysis;

/// <summary>Passes any number of ids to SQL as one argument, which <c>json_each</c> opens.</summary>
internal static class IdList
{
    public static string Of(IEnumerable<long> ids) => $"[{string.Join(',', ids)}]";
}
