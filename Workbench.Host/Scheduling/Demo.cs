using Workbench.Host.Execution;
using Workbench.Host.Instances;
using Workbench.Host.Instances.Generating;

namespace Workbench.Host.Scheduling;

/// <summary>A first batch for someone who has nothing of their own yet.</summary>
public static class Demo
{
    private const string Group = "demo";

    /// <summary>Every usable solver on the demo group, which is put back if it was deleted.</summary>
    public static BatchPlan Plan(Workspace workspace)
    {
        using (var db = workspace.Database.Connect())
        {
            if (!GroupList.All(db).Exists(group => group.Name == Group))
            {
                var members = BuiltInGroups.All().First(group => group.Group == Group).Members;
                InstanceStore.Add(db, Group, [.. members.Select(member => new PreparedMember(member))]);
            }
        }

        string[] solvers = [.. workspace.Catalog.Scan().Where(plugin => plugin.IsUsable).Select(plugin => plugin.Name)];
        return BatchPlan.For(
            workspace, new BatchRequest([Group], solvers) { Limits = RunLimits.Default with { Time = TimeSpan.FromSeconds(2) } });
    }
}
