namespace Workbench.Solvers.BranchAndBound;

/// <summary>
/// Finds parity cuts, such as blossoms and combs, that the shares break. Add up the degree equations of a handle and the
/// equations of some tight sets, each with its slack. If the sum is odd, then one of its odd terms, all whole numbers, must be
/// at least 1 in every tree.
/// </summary>
/// <remarks>The search works on rough shares. <see cref="Derive"/> alone decides what is valid, in whole numbers.</remarks>
internal sealed class Separator(int mostRows, int mostEdges)
{
    private const float Noise = 0.05f;
    private const float MostWeight = 0.7f;
    private const double CutsPerRow = 0.05;
    private const int SetMode = 1;
    private const double Density = 1;

    private readonly TightSets sets = new(mostRows, mostEdges);
    private readonly float[] rowSlacks = new float[mostRows];
    private readonly bool[] inHandle = new bool[mostRows];
    private readonly int[] depths = new int[mostRows];
    private readonly Term[] terms = new Term[mostEdges];
    private readonly int[] handle = new int[mostRows];
    private int turn;

    /// <summary>Adds cuts to the subproblem that was last evaluated, drops those without a price, and counts the new ones.</summary>
    public int AddCuts(Relaxation relaxation)
    {
        var problem = relaxation.Problem;
        sets.Find(relaxation, Noise, SetMode == 2 || (SetMode == 3 && turn++ % 2 == 1));
        var (items, weights) = RankVariables(problem);
        var work = 20L * problem.Edges.Length;
        var sums = ParityElimination.LightOddSums(Equations(problem, items, weights), weights, Noise, MostWeight, ref work);
        var order = new long[sums.Count];
        for (var i = 0; i < order.Length; i++)
        {
            order[i] = ((long)((1000 * sums[i].Weight) + sums[i].Variables.Length) << 32) + i;
        }

        Array.Sort(order);
        var most = 4 + (int)(CutsPerRow * problem.Room.Length);
        var (cuts, prices, count) = (new Cut[problem.Cuts.Length + most], new double[problem.Cuts.Length + most], 0);
        for (var c = 0; c < problem.Cuts.Length; c++)
        {
            if (problem.CutPrices[c] > 0)
            {
                (cuts[count], prices[count++]) = (problem.Cuts[c], problem.CutPrices[c]);
            }
        }

        var kept = count;
        var budget = Density * problem.Edges.Length;
        for (var i = 0; i < Math.Min(order.Length, 2 * most) && count < kept + most && budget > 0; i++)
        {
            work += problem.Edges.Length / 2;
            if (Derive(problem, sums[(int)order[i]], items) is { } cut && !IsAmong(cut, cuts.AsSpan(0, count)))
            {
                cuts[count++] = cut;
                budget -= cut.Terms.Length;
            }
        }

        (problem.Cuts, problem.CutPrices) = (cuts[..count], prices[..count]);
        relaxation.Work += work;
        return count - kept;
    }

    private static bool IsAmong(Cut cut, ReadOnlySpan<Cut> others)
    {
        foreach (var other in others)
        {
            if (other.Limit == cut.Limit && other.Terms.Length == cut.Terms.Length && other.Handle.AsSpan().SequenceEqual(cut.Handle))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The variables, heaviest first: the slacks of the rows, then those of the sets, then the undecided edges, numbered as items
    /// in that order. An edge weighs its distance from 0 or 1.
    /// </summary>
    private (int[] Items, float[] Weights) RankVariables(Subproblem problem)
    {
        const float Resolution = 1 << 12;
        var (rows, count) = (problem.Room.Length, 0);
        var order = new long[rows + sets.Count + problem.Edges.Length];
        void Add(int item, float weight) => order[count++] = ((long)(-Resolution * Math.Clamp(weight, 0, 1)) << 32) + item;

        rowSlacks.AsSpan(0, rows).Clear();
        for (var edge = 0; edge < problem.Edges.Length; edge++)
        {
            var share = problem.Shares[edge];
            rowSlacks[problem.Edges[edge].RowU] -= share;
            rowSlacks[problem.Edges[edge].RowV] -= share;
            if (Math.Min(share, 1 - share) > Noise / 4)
            {
                Add(rows + sets.Count + edge, Math.Min(share, 1 - share));
            }
        }

        for (var item = 0; item < rows + sets.Count; item++)
        {
            Add(item, item < rows ? rowSlacks[item] += problem.Room[item] : sets.Slack(item - rows));
        }

        Array.Sort(order, 0, count);
        var (items, weights) = (new int[count], new float[count]);
        for (var i = 0; i < count; i++)
        {
            (items[i], weights[i]) = ((int)order[i], -(order[i] >> 32) / Resolution);
        }

        return (items, weights);
    }

    /// <summary>One equation for each row, and one for each set less the sets just inside it, so an edge is in three at most.</summary>
    private List<Equation> Equations(Subproblem problem, int[] items, float[] weights)
    {
        var (rows, count) = (problem.Room.Length, problem.Room.Length + sets.Count);
        var (constants, lengths, variables) = (new int[count], new int[count], new int[count][]);
        problem.Room.CopyTo(constants, 0);
        Span<int> places = stackalloc int[3];
        for (var item = rows; item < count + problem.Edges.Length; item++)
        {
            var constant = item < count ? sets.Rank(item - rows) : problem.Shares[item - count] > 0.5f ? 1 : 0;
            foreach (var place in PlacesOf(problem, item, places))
            {
                constants[place] += constant;
            }
        }

        foreach (var item in items)
        {
            foreach (var place in PlacesOf(problem, item, places))
            {
                lengths[place]++;
            }
        }

        var totals = new float[count];
        for (var variable = items.Length - 1; variable >= 0; variable--)
        {
            foreach (var place in PlacesOf(problem, items[variable], places))
            {
                (variables[place] ??= new int[lengths[place]])[--lengths[place]] = variable;
                totals[place] += weights[variable];
            }
        }

        var equations = new List<Equation>(count);
        for (var place = 0; place < (SetMode == 0 ? rows : count); place++)
        {
            equations.Add(new Equation(variables[place], constants[place] % 2 == 1, totals[place]));
        }

        return equations;
    }

    private Span<int> PlacesOf(Subproblem problem, int item, Span<int> places)
    {
        var (rows, count, set) = (problem.Room.Length, 0, -1);
        if (item - rows - sets.Count is >= 0 and var edge)
        {
            (places[count++], places[count++], set) = (problem.Edges[edge].RowU, problem.Edges[edge].RowV, sets.SetOfEdge[edge]);
        }
        else
        {
            (places[count++], set) = (item, item < rows ? -1 : sets.Around(item - rows));
        }

        places[count] = rows + set;
        return places[..(set < 0 ? count : count + 1)];
    }

    /// <summary>The cut from the rows and sets whose slacks a sum holds, or null if it is not odd or the shares obey it.</summary>
    private Cut? Derive(Subproblem problem, Equation sum, int[] items)
    {
        var (rows, total, limit, handleCount, termCount, excess) = (problem.Room.Length, 0, -1, 0, 0, 0f);
        inHandle.AsSpan(0, rows).Clear();
        depths.AsSpan(0, sets.Count).Clear();
        foreach (var variable in sum.Variables)
        {
            if (items[variable] is var row && row < rows)
            {
                (inHandle[row], handle[handleCount++]) = (true, row);
                total += problem.Room[row];
                excess -= Math.Max(0, rowSlacks[row]);
            }
            else if (row - rows is var set && set < sets.Count)
            {
                depths[set] = 1;
                total += sets.Rank(set);
                limit += sets.Rank(set);
            }
        }

        for (var set = sets.Count - 2; set >= 0; set--)
        {
            depths[set] += depths[sets.Around(set)];
        }

        // The set of all inner parts never has slack, so it counts towards the parity and is left out of the cut.
        var outermost = sets.Count > 0 ? depths[sets.Count - 1] : 0;
        limit -= outermost * (problem.InnerParts - 1);
        for (var edge = 0; edge < problem.Edges.Length; edge++)
        {
            var (depth, share) = (sets.SetOfEdge[edge] < 0 ? 0 : depths[sets.SetOfEdge[edge]], problem.Shares[edge]);
            var factor = Math.Max(0, depth - outermost);
            if (inHandle[problem.Edges[edge].RowU] ^ inHandle[problem.Edges[edge].RowV] ^ (depth % 2 == 1))
            {
                (factor, total, limit) = share > 0.5f ? (factor + 1, total + 1, limit + 1) : (factor - 1, total, limit);
            }

            if (factor != 0)
            {
                terms[termCount++] = new Term(edge, factor);
                excess += factor * share;
            }
        }

        Array.Sort(handle, 0, handleCount);
        return total % 2 == 1 && excess - limit > 1 - MostWeight ? new Cut(terms[..termCount], handle[..handleCount], limit) : null;
    }
}
