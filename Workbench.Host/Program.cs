using System.Globalization;
using Workbench.Host.Cli;
using Workbench.Host.Execution;
using Workbench.Host.Execution.Child;
using Workbench.Host.Execution.Platforms;
using Workbench.Host.Planning;
using Workbench.Host.Tui;

namespace Workbench.Host;

internal static class Program
{
    private static int Main(string[] args)
    {
        // A small solve waits longest for its child, so that starts before anything else is loaded.
        if (args is ["solve" or "what-if", ..] && !Array.Exists(args, IsAboutTheChild))
        {
            SoloSolver.Anticipate();
        }

        return Run(args);
    }

    private static bool IsAboutTheChild(string word) =>
        word.StartsWith("--solver", StringComparison.Ordinal) || word.StartsWith("--memory-limit", StringComparison.Ordinal);

    private static int Run(string[] args)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        if (args is [Protocol.ChildCommand, var plugin, var memoryMb, var scratch])
        {
            return ChildMain.Run(plugin, memoryMb, scratch);
        }

        var restoreTerminal = Platform.Current.PrepareTerminal();
        try
        {
            return CommandLine.Run(args, TerminalUi.Run);
        }
        finally
        {
            restoreTerminal?.Invoke();
        }
    }
}
