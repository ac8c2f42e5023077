namespace Workbench.Host.Cli;

public static class ExitCode
{
    public const int Done = 0;

    /// <summary>It failed, was stopped, or has no answer.</summary>
    public const int Failed = 1;

    /// <summary>The input or the usage is wrong.</summary>
    public const int BadInput = 2;
}
