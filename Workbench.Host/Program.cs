using System.Globalization;
using Workbench.Host.Cli;
using Workbench.Host.Execution;
using Workbench.Host.Execution.Child;
using Workbench.Host.Execution.Platforms;
using Workbench.Host.Tui;

namespace Workbench.Host;

internal static class Program
{
    private static int Main(string[] args)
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
