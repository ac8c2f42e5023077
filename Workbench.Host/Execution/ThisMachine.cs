using System.Runtime.InteropServices;
using Workbench.Data;
using Workbench.Host.Execution.Platforms;

namespace Workbench.Host.Execution;

/// <summary>What is recorded of the machine and the program that a run happens on.</summary>
public static class ThisMachine
{
    /// <summary>WORKBENCH_MACHINE names the machine where its host name says nothing, as in a container.</summary>
    public static MachineFacts Facts { get; } = new(
        Environment.GetEnvironmentVariable("WORKBENCH_MACHINE") is { Length: > 0 } name ? name : Environment.MachineName,
        Platform.Current.CpuName,
        Environment.ProcessorCount,
        RuntimeInformation.OSDescription,
        RuntimeInformation.FrameworkDescription);

    public static string WorkbenchVersion => typeof(ThisMachine).Assembly.GetName().Version!.ToString(3);
}
