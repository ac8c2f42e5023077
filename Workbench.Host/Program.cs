using System.Globalization;
using Workbench.Host.Cli;
using Workbench.Host.Execution;
using Workbench.Host.Execution.Child;
using Workbench.Host.Tui;

namespace Workbench.Host;

internal static class Program
{
    private static int Main(string[] args)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        return args is [Protocol.ChildCommand, var plugin, var memoryMb, var scratch]
            ? ChildMain.Run(plugin, memoryMb, scratch)
            : CommandLine.Run(args, TerminalUi.Run);
    }
}
