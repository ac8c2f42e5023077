using System.Security.Cryptography;
using Workbench.Host.Instances.Generating;
using Workbench.Host.Instances.Writing;
using Workbench.Tests.Solvers;
using Workbench.Toolkit;

namespace Workbench.Tests.Instances.Generating;

public class BuiltInGroupsTests
{
    private static readonly Dictionary<string, IReadOnlyList<Host.Instances.NamedInstance>> Groups =
        BuiltInGroups.All().ToDictionary(group => group.Group, group => group.Members);

    [Fact]
    public void The_content_never_changes()
    {
        using var bytes = new MemoryStream();
        foreach (var member in Groups.Values.SelectMany(members => members))
        {
            InstanceWriter.Write(member, InstanceFormat.Edges, bytes, scaled: true);
        }

        Assert.Equal("a6501c2c9435e4edc35cbb3500b4ba21", Convert.ToHexStringLower(SHA256.HashData(bytes.ToArray()))[..32]);
    }

    [Fact]
    public void The_report_has_295_instances_and_the_tight_groups_share_their_costs()
    {
        var loose = Groups.Where(group => group.Key.StartsWith("havana/", StringComparison.Ordinal)).ToList();
        Assert.Equal((25, 12, 295), (Groups.Count, loose.Count, loose.Sum(group => group.Value.Count)));
        foreach (var (first, second) in loose.SelectMany(group => group.Value.Zip(Groups[group.Key.Replace("/", "-tight/")])))
        {
            var n = first.Instance.VertexCount;
            Assert.InRange(first.Instance.Limits[0], Math.Min(2, n - 1), n - 1);
            Assert.InRange(second.Instance.Limits[0], 2, 3);
            Assert.True(first.Instance.Edges().SequenceEqual(second.Instance.Edges()));
            Assert.True(first.Instance.Edges().All(edge => edge.Cost is >= 1 and <= 100));
        }
    }

    [Fact]
    public void The_demo_is_small_and_its_limits_bind() => Assert.All(Groups["demo"], member =>
    {
        Assert.InRange(member.Instance.EdgeCount, 1, 24);
        Assert.True(Oracle.Optimum(member.Instance) > member.Instance.TotalCost(SpanningTree.Minimum(member.Instance)));
    });
}
