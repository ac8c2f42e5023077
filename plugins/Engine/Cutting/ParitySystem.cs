namespace Workbench.Engine;

/// <summary>
/// Equations that every legal tree obeys, each with a slack that is a whole number and never negative: one for each row, which
/// takes at most its room, and one for each tight set, which holds at most its rank.
/// </summary>
/// <remarks>Items number the slacks in that order and then the edges. A slack's item is also the number of its equation.</remarks>
internal sealed class ParitySystem(int mostRows, int mostEdges)
{
    /// <summary>Shares are estimates, and nearer than this to 0 or 1 they count as decided.</summary>
    public const float Noise = 0.05f;

    private const int MostEquationsOfItem = 3;

    private readonly float[] slacks = new float[2 * mostRows];

    public Subproblem Problem { get; private set; } = null!;

    public TightSets Sets { get; } = new(mostRows, mostEdges);

    public int FirstSet { get; private set; }

    public int FirstEdge { get; private set; }

    /// <summary>The item of each variable, heaviest first.</summary>
    public int[] Items { get; private set; } = [];

    /// <summary>A slack weighs its value under the shares, and an edge its distance from 0 or 1.</summary>
    public float[] Weights { get; private set; } = [];

    public float Slack(int item) => slacks[item];

    public int[] ItemsOf(Equation sum)
    {
        var items = new int[sum.Variables.Length];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = Items[sum.Variables[i]];
        }

        return items;
    }

    /// <summary>
    /// The equations modulo 2 of the subproblem that was last evaluated. Edges with a share over a half count as 1 - x.
    /// </summary>
    public List<Equation> Build(Relaxation relaxation)
    {
        Problem = relaxation.Problem;
        Sets.Find(relaxation, Noise);
        (FirstSet, FirstEdge) = (Problem.Room.Length, Problem.Room.Length + Sets.Count);
        MeasureSlacks();
        RankVariables();

        var (constants, lengths, weights) = (Constants(), new int[FirstEdge], new float[FirstEdge]);
        Span<int> buffer = stackalloc int[MostEquationsOfItem];
        foreach (var item in Items)
        {
            foreach (var equation in EquationsOf(item, buffer))
            {
                lengths[equation]++;
            }
        }

        var variables = new int[FirstEdge][];
        for (var variable = Items.Length - 1; variable >= 0; variable--)
        {
            foreach (var equation in EquationsOf(Items[variable], buffer))
            {
                (variables[equation] ??= new int[lengths[equation]])[--lengths[equation]] = variable;
                weights[equation] += Weights[variable];
            }
        }

        var equations = new List<Equation>(FirstEdge);
        for (var equation = 0; equation < FirstEdge; equation++)
        {
            equations.Add(new Equation(variables[equation], constants[equation] % 2 == 1, weights[equation]));
        }

        return equations;
    }

    /// <summary>
    /// The dearest rows, down to the widest gap in price at which they form a light, odd handle.
    /// Where a half edge can wander freely, a small cut only moves it on, and it takes such a large handle to stop it.
    /// </summary>
    public int[] DearRows(float mostWeight)
    {
        const int PriceResolution = 256;
        var rows = FirstSet;
        var (order, keys, places) = (new int[rows], new long[rows], new int[rows]);
        for (var row = 0; row < rows; row++)
        {
            (order[row], keys[row]) = (row, -(long)(Problem.Prices.Rows[row] * PriceResolution));
        }

        Array.Sort(keys, order);
        var (weights, constants) = (new float[rows], new int[rows]);
        for (var place = 0; place < rows; place++)
        {
            (places[order[place]], weights[place], constants[place]) = (place, slacks[order[place]], Problem.Room[order[place]]);
        }

        for (var edge = 0; edge < Problem.Edges.Length; edge++)
        {
            var (a, b, share) = (places[Problem.Edges[edge].RowU], places[Problem.Edges[edge].RowV], Problem.Shares[edge]);
            weights[Math.Min(a, b)] += Math.Min(share, 1 - share);
            weights[Math.Max(a, b)] -= Math.Min(share, 1 - share);
            constants[a] += share > 0.5f ? 1 : 0;
            constants[b] += share > 0.5f ? 1 : 0;
        }

        var (count, widest, weight, constant) = (0, 0L, 0f, 0);
        for (var place = 0; place < rows - 1; place++)
        {
            (weight, constant) = (weight + weights[place], constant + constants[place]);
            if (constant % 2 == 1 && weight < mostWeight && keys[place + 1] - keys[place] > widest)
            {
                (count, widest) = (place + 1, keys[place + 1] - keys[place]);
            }
        }

        return order[..count];
    }

    private void MeasureSlacks()
    {
        for (var item = 0; item < FirstEdge; item++)
        {
            slacks[item] = item < FirstSet ? Problem.Room[item] : Sets.Slack(item - FirstSet);
        }

        for (var edge = 0; edge < Problem.Edges.Length; edge++)
        {
            var share = Problem.Shares[edge];
            slacks[Problem.Edges[edge].RowU] -= share;
            slacks[Problem.Edges[edge].RowV] -= share;
        }
    }

    private void RankVariables()
    {
        const float Resolution = 1 << 12;
        var (order, count) = (new long[FirstEdge + Problem.Edges.Length], 0);
        for (var item = 0; item < order.Length; item++)
        {
            var weight = item < FirstEdge ? slacks[item] : 0.5f - Math.Abs(Problem.Shares[item - FirstEdge] - 0.5f);
            if (item < FirstEdge || weight > Noise / 4)
            {
                order[count++] = ((long)(-Resolution * Math.Clamp(weight, 0, 1)) << 32) + item;
            }
        }

        Array.Sort(order, 0, count);
        (Items, Weights) = (new int[count], new float[count]);
        for (var i = 0; i < count; i++)
        {
            (Items[i], Weights[i]) = ((int)order[i], -(order[i] >> 32) / Resolution);
        }
    }

    private int[] Constants()
    {
        var constants = new int[FirstEdge];
        Span<int> buffer = stackalloc int[MostEquationsOfItem];
        for (var item = 0; item < FirstEdge + Problem.Edges.Length; item++)
        {
            var constant = item < FirstSet ? Problem.Room[item]
                : item < FirstEdge ? Sets.Rank(item - FirstSet)
                : Problem.Shares[item - FirstEdge] > 0.5f ? 1 : 0;
            foreach (var equation in constant % 2 == 1 ? EquationsOf(item, buffer) : [])
            {
                constants[equation]++;
            }
        }

        return constants;
    }

    /// <summary>
    /// A set's equation is taken less those of the sets just inside it, so that an edge stands in only one of them.
    /// </summary>
    private Span<int> EquationsOf(int item, Span<int> buffer)
    {
        if (item < FirstEdge)
        {
            var around = item >= FirstSet ? Sets.Around(item - FirstSet) : -1;
            (buffer[0], buffer[1]) = (item, FirstSet + around);
            return buffer[..(around < 0 ? 1 : 2)];
        }

        var edge = item - FirstEdge;
        (buffer[0], buffer[1], buffer[2]) = (Problem.Edges[edge].RowU, Problem.Edges[edge].RowV, FirstSet + Sets.SetOfEdge[edge]);
        return buffer[..(Sets.SetOfEdge[edge] < 0 ? 2 : MostEquationsOfItem)];
    }
}
