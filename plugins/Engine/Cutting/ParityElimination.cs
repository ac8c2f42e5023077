namespace Workbench.Engine;

/// <summary>
/// An equation modulo 2: its variables in rising order, whether they add up to an odd number, and their total weight.
/// </summary>
internal sealed class Equation(int[] variables, bool isOdd, float weight)
{
    public int[] Variables { get; } = variables;

    public bool IsOdd { get; } = isOdd;

    public float Weight { get; } = weight;

    public Equation? Next { get; set; }
}

/// <summary>
/// Gaussian elimination modulo 2, heaviest variable first, in search of odd sums of equations that weigh little.
/// </summary>
internal static class ParityElimination
{
    private const int MostVariables = 400;

    /// <summary>
    /// Variables are numbered by falling weight. Returns the odd sums lighter than <paramref name="mostWeight"/>.
    /// </summary>
    public static Equation[] LightOddSums(List<Equation> equations, float[] weights, float noise, float mostWeight, ref long work)
    {
        var found = new List<Equation>();
        var startingWith = new Equation?[weights.Length];
        var merged = new int[2 * MostVariables];
        foreach (var equation in equations)
        {
            File(equation, startingWith);
        }

        for (var variable = 0; variable < weights.Length && weights[variable] > noise; variable++)
        {
            var pivot = startingWith[variable];
            for (var other = pivot; other is not null; other = other.Next)
            {
                pivot = other.Variables.Length < pivot!.Variables.Length ? other : pivot;
            }

            for (Equation? other = startingWith[variable], next; other is not null; other = next)
            {
                next = other.Next;
                if (other != pivot)
                {
                    var sum = Add(pivot!, other, weights, merged);
                    work += sum.Variables.Length;
                    if (sum.IsOdd && sum.Weight < mostWeight)
                    {
                        found.Add(sum);
                    }

                    File(sum, startingWith);
                }
            }
        }

        return BestFirst(found);
    }

    /// <summary>A light sum gives a strong cut, and a short one a sparse cut.</summary>
    private static Equation[] BestFirst(List<Equation> sums)
    {
        const int VariablesPerWeight = 1000;
        var (order, sorted) = (new long[sums.Count], new Equation[sums.Count]);
        for (var i = 0; i < order.Length; i++)
        {
            order[i] = ((long)((VariablesPerWeight * sums[i].Weight) + sums[i].Variables.Length) << 32) + i;
        }

        Array.Sort(order);
        for (var i = 0; i < order.Length; i++)
        {
            sorted[i] = sums[(int)order[i]];
        }

        return sorted;
    }

    private static void File(Equation equation, Equation?[] startingWith)
    {
        if (equation.Variables.Length > 0 && equation.Variables.Length <= MostVariables)
        {
            equation.Next = startingWith[equation.Variables[0]];
            startingWith[equation.Variables[0]] = equation;
        }
    }

    private static Equation Add(Equation first, Equation second, float[] weights, int[] merged)
    {
        int[] a = first.Variables, b = second.Variables;
        var (count, weight) = (0, 0f);
        for (int i = 0, j = 0; i < a.Length || j < b.Length;)
        {
            var (x, y) = (i < a.Length ? a[i] : int.MaxValue, j < b.Length ? b[j] : int.MaxValue);
            i += x <= y ? 1 : 0;
            j += y <= x ? 1 : 0;
            if (x != y)
            {
                weight += weights[merged[count++] = Math.Min(x, y)];
            }
        }

        return new Equation(merged[..count], first.IsOdd != second.IsOdd, weight);
    }
}
