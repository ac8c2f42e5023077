namespace Workbench.Host.Common;

/// <summary>The environment variables that stand in for options.</summary>
public static class EnvironmentVariables
{
    public const string Database = "WORKBENCH_DB";
    public const string Queue = "WORKBENCH_QUEUE";
}
