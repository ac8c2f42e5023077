using System.Reflection;

namespace Workbench.Host.Execution.Child;

/// <summary>Gets from an exception to what a plugin's author needs to read.</summary>
internal static class Faults
{
    public static Exception Root(Exception error) =>
        error is TargetInvocationException or TypeInitializationException or AggregateException && error.InnerException is { } inner
            ? Root(inner)
            : error;

    public static string Describe(Exception error) => $"{Root(error).GetType().Name}: {Root(error).Message.Trim().Split('\n')[0].Trim()}";
}
