using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(Workbench.Tests.LongestFirst))]

namespace Workbench.Tests;

/// <summary>The tests of one class run in turn, so one that takes minutes must not be left to the end, with cores idle.</summary>
internal sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly string[] Long =
        [nameof(Scheduling.RemoteTests), nameof(InstallTests), nameof(Scheduling.RecoveryTests), nameof(Scheduling.RunTests)];

    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection => [.. testCollections.OrderBy(collection => !Array.Exists(
            Long, name => collection.TestCollectionDisplayName.Contains($".{name}", StringComparison.Ordinal)))];
}
