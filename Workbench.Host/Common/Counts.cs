namespace Workbench.Host.Common;

/// <summary>Numbers of things, in words.</summary>
public static class Counts
{
    /// <summary>"1 port" or "2,000 ports".</summary>
    public static string Of(long count, string one, string? many = null) =>
        FormattableString.Invariant($"{count:N0} {(count == 1 ? one : many ?? one + "s")}");
}
