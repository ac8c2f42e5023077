using Workbench.Toolkit;

namespace Workbench.Host.Instances.Generating;

/// <summary>The groups that a new database holds. Scores are compared across databases, so their content never changes.</summary>
public static class BuiltInGroups
{
    public const string DemoName = "demo";

    private const int MaxCost = 100;
    private const ulong HavanaSeed = 2026;

    // The sizes and counts of section 6.2 of the Havana report.
    private static readonly (string Name, int Least, int Most, int Count)[] Havana =
    [
        ("maxN6", 2, 6, 25), ("maxN9", 7, 9, 30), ("N10", 10, 10, 10), ("N11", 11, 11, 10),
        ("N12", 12, 12, 15), ("N13", 13, 13, 15), ("N14", 14, 14, 15), ("N15", 15, 15, 15),
        ("random1", 16, 30, 30), ("random2", 31, 50, 30), ("random3", 51, 70, 50), ("random4", 71, 100, 50),
    ];

    // No more than 24 edges each, so that even 2^m masks are soon counted.
    private static readonly (string Name, Recipe Recipe)[] Demo =
    [
        ("uniform", new Recipe(Family.Uniform, 7, 2, 2) { MaxCost = MaxCost }),
        ("mixed-limits", new Recipe(Family.Uniform, 7, 1, 3) { MaxCost = MaxCost }),
        ("euclidean", new Recipe(Family.Euclidean, 7, 1, 3)),
        ("structured-hard", new Recipe(Family.StructuredHard, 7, 2, 3)),
        ("misleading", new Recipe(Family.Misleading, 7, 2, 3)),
        ("sparse", new Recipe(Family.Sparse, 12, 2, 3) { MaxCost = MaxCost, Neighbours = 4 }),
    ];

    // Enumeration ends between the first two, and the heuristics draw apart on the others.
    private static readonly Recipe[] Rungs =
    [
        new(Family.Uniform, 9, 2, 2), new(Family.Uniform, 11, 2, 2), new(Family.Uniform, 30, 2, 2), new(Family.Euclidean, 100, 1, 3),
        new(Family.Uniform, 200, 2, 2),
    ];

    /// <summary>The groups that the demo adds, each with one instance, larger than the one before.</summary>
    public static IEnumerable<(string Group, IReadOnlyList<NamedInstance> Members)> Ladder() => Rungs.Select(recipe => (
        FormattableString.Invariant($"demo-sizes/{recipe.Vertices}"),
        (IReadOnlyList<NamedInstance>)[new NamedInstance(Keyword.Of(recipe.Family), Binding(recipe))]));

    public static (string Group, IReadOnlyList<NamedInstance> Members) DemoGroup() =>
        (DemoName, [.. Demo.Select(member => new NamedInstance(member.Name, Binding(member.Recipe)))]);

    public static IEnumerable<(string Group, IReadOnlyList<NamedInstance> Members)> All()
    {
        yield return DemoGroup();

        var random = new SplitMix(HavanaSeed);
        var tightGroups = new List<(string, IReadOnlyList<NamedInstance>)>();
        foreach (var (name, least, most, count) in Havana)
        {
            var (loose, tight) = (new NamedInstance[count], new NamedInstance[count]);
            for (var i = 0; i < count; i++)
            {
                var n = (int)random.Between(least, most);
                var costs = MatrixFamilies.Uniform(n, MaxCost, new SplitMix(random.NextBits()));
                var limit = Math.Max((int)random.Between(1, n - 1), n > 2 ? 2 : 1);
                loose[i] = new NamedInstance($"{name}-{i + 1:00}", Instance.FromMatrix(costs, Same(limit, n), 0));
                tight[i] = loose[i] with { Instance = loose[i].Instance.WithLimits(Same((int)random.Between(2, 3), n)) };
            }

            yield return ($"havana/{name}", loose);
            tightGroups.Add(($"havana-tight/{name}", tight));
        }

        foreach (var group in tightGroups)
        {
            yield return group;
        }
    }

    private static int[] Same(int limit, int n) => [.. Enumerable.Repeat(limit, n)];

    /// <summary>The first instance of a recipe whose plain spanning tree takes at least two ports too many.</summary>
    private static Instance Binding(Recipe recipe)
    {
        for (ulong seed = 1; ; seed++)
        {
            var instance = InstanceGenerator.Generate(recipe, seed);
            var (free, parts) = (instance.Limits.ToArray(), new DisjointSets(recipe.Vertices));
            foreach (var (u, v, _) in instance.Edges().OrderBy(edge => edge.Cost).Where(edge => parts.Join(edge.U, edge.V)))
            {
                free[u]--;
                free[v]--;
            }

            if (free.Sum(ports => Math.Min(0, ports)) <= -2)
            {
                return instance;
            }
        }
    }
}
