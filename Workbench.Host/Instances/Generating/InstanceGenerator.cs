using System.Globalization;
using Workbench.Toolkit;

namespace Workbench.Host.Instances.Generating;

/// <summary>Seeded instances. Only integer arithmetic is used, so a seed gives the same instance on every platform.</summary>
public static class InstanceGenerator
{
    /// <summary>Members named like <c>euclidean-n100-k1to4-s7-003</c>. A longer series starts with the shorter one.</summary>
    /// <exception cref="InputException">No instance fits the recipe.</exception>
    public static IEnumerable<NamedInstance> Series(Recipe recipe, int count, long seed)
    {
        recipe.Validate();
        if (count < 1)
        {
            throw new InputException("--count must be at least 1.");
        }

        var seeds = new SplitMix((ulong)seed);
        var limits = recipe.LeastLimit == recipe.MostLimit ? $"{recipe.MostLimit}" : $"{recipe.LeastLimit}to{recipe.MostLimit}";
        var stem = string.Create(CultureInfo.InvariantCulture, $"{Keyword.Of(recipe.Family)}-n{recipe.Vertices}-k{limits}-s{seed}");
        return Draw();

        IEnumerable<NamedInstance> Draw()
        {
            var own = seeds;
            for (var number = 1; number <= count; number++)
            {
                yield return new NamedInstance($"{stem}-{number:000}", Generate(recipe, own.NextBits()));
            }
        }
    }

    /// <exception cref="InputException">No instance fits the recipe.</exception>
    public static Instance Generate(Recipe recipe, ulong seed)
    {
        recipe.Validate();

        // Limits have a stream of their own, so that a complete family keeps its costs when only the limits change.
        var random = new SplitMix(seed);
        var limits = DrawLimits(recipe, new SplitMix(random.NextBits()));
        var n = recipe.Vertices;
        return recipe.Family switch
        {
            Family.Uniform => Instance.FromMatrix(MatrixFamilies.Uniform(n, recipe.MaxCost, random), limits, 0),
            Family.StructuredHard => Instance.FromMatrix(MatrixFamilies.StructuredHard(n, random), limits, 0),
            Family.Misleading => Instance.FromMatrix(MatrixFamilies.Misleading(n, random), limits, 0),
            Family.Euclidean => Instance.FromPoints(PointFamilies.Even(n, random), limits),
            Family.Clustered => Instance.FromPoints(PointFamilies.Clustered(n, random), limits),
            _ => Instance.FromEdges(SparseFamily.Edges(recipe, limits, random), limits, 0),
        };
    }

    /// <summary>The numbers from 0 up to <paramref name="count"/> in a random order.</summary>
    internal static int[] Permutation(int count, ref SplitMix random)
    {
        var order = new int[count];
        for (var i = 0; i < count; i++)
        {
            var place = random.Next(i + 1);
            order[i] = order[place];
            order[place] = i;
        }

        return order;
    }

    /// <summary>Limits of at least 1 admit a tree on a complete graph exactly when they add up to 2(n−1).</summary>
    private static int[] DrawLimits(Recipe recipe, SplitMix random)
    {
        var limits = new int[recipe.Vertices];
        var missing = 2L * (limits.Length - 1);
        for (var v = 0; v < limits.Length; v++)
        {
            missing -= limits[v] = (int)random.Between(recipe.LeastLimit, recipe.MostLimit);
        }

        while (missing > 0 && !recipe.AllowInfeasible)
        {
            ref var limit = ref limits[random.Next(limits.Length)];
            if (limit < recipe.MostLimit)
            {
                limit++;
                missing--;
            }
        }

        return limits;
    }
}
