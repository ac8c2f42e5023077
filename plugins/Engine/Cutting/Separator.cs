namespace Workbench.Engine;

/// <summary>
/// Finds parity cuts, such as blossoms and combs, that the shares break. Add up some equations of a <see cref="ParitySystem"/>.
/// If their constant is odd, then some term with an odd factor must be at least 1 in every tree.
/// </summary>
/// <remarks>The search works on rough shares. <see cref="Derive"/> alone decides what is valid, in whole numbers.</remarks>
internal sealed class Separator(int mostRows, int mostEdges, CancellationToken cancellation)
{
    // The shares break a cut by 1 less the weight of its sum.
    private const float MostWeight = 0.85f;
    private const long WorkPerEdge = 30;
    private const int LeastCutsPerRound = 4;
    private const double CutsPerRow = 0.06;
    private const double TermsPerEdge = 2;

    private readonly ParitySystem system = new(mostRows, mostEdges);
    private readonly int[] chosen = new int[2 * mostRows];
    private readonly Term[] terms = new Term[mostEdges];
    private readonly int[] handle = new int[mostRows];

    /// <summary>
    /// Adds cuts to the subproblem that was last evaluated, drops those without a price, and counts the new ones.
    /// </summary>
    public int AddCuts(Relaxation relaxation)
    {
        var problem = relaxation.Problem;
        var (equations, work) = (system.Build(relaxation), WorkPerEdge * problem.Edges.Length);
        var sums = ParityElimination.LightOddSums(equations, system.Weights, ParitySystem.Noise, MostWeight, ref work);
        var most = LeastCutsPerRound + (int)(CutsPerRow * problem.Room.Length);
        var (cuts, prices, count) = (new Cut[problem.Cuts.Length + most], new double[problem.Cuts.Length + most], 0);
        for (var c = 0; c < problem.Cuts.Length; c++)
        {
            if (problem.Prices.Cuts[c] > 0)
            {
                (cuts[count], prices[count++]) = (problem.Cuts[c], problem.Prices.Cuts[c]);
            }
        }

        var (kept, termsLeft) = (count, TermsPerEdge * problem.Edges.Length);
        for (var i = -1; i < Math.Min(sums.Length, 2 * most) && count < kept + most && termsLeft > 0; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            work += problem.Edges.Length / 2;
            var items = i < 0 ? system.DearRows(MostWeight) : system.ItemsOf(sums[i]);
            if (Derive(items) is { } cut && !IsAmong(cut, cuts.AsSpan(0, count)))
            {
                cuts[count++] = cut;
                termsLeft -= cut.Terms.Length;
            }
        }

        (problem.Cuts, problem.Prices.Cuts) = (cuts[..count], prices[..count]);
        relaxation.Work += work;
        return count - kept;
    }

    private static bool IsAmong(Cut cut, ReadOnlySpan<Cut> others)
    {
        foreach (var other in others)
        {
            if (other.Limit == cut.Limit && other.Terms.Length == cut.Terms.Length
                && other.Handle.AsSpan().SequenceEqual(cut.Handle))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The cut from the equations whose slacks are among some items, or null if their constant is even or the shares obey it.
    /// </summary>
    private Cut? Derive(int[] items)
    {
        var (problem, sets) = (system.Problem, system.Sets);
        var (constant, limit, handleCount, excess) = Choose(items);

        // Every tree has as many inner edges, so one number can come off all their factors. The commonest leaves fewest terms.
        var (usual, termCount) = (UsualDepth(), 0);
        limit -= usual * (problem.InnerParts - 1);
        for (var edge = 0; edge < problem.Edges.Length; edge++)
        {
            var isInner = sets.SetOfEdge[edge] >= 0;
            var depth = isInner ? chosen[system.FirstSet + sets.SetOfEdge[edge]] : 0;
            var factor = isInner ? depth - usual : 0;
            if ((chosen[problem.Edges[edge].RowU] + chosen[problem.Edges[edge].RowV] + depth) % 2 == 1)
            {
                // An odd edge enters as x, or as 1 - x if that is less, which flips the constant.
                var flipped = problem.Shares[edge] > 0.5f ? 1 : 0;
                (factor, constant, limit) = (factor + (2 * flipped) - 1, constant + flipped, limit + flipped);
            }

            if (factor != 0)
            {
                terms[termCount++] = new Term(edge, factor);
                excess += factor * problem.Shares[edge];
            }
        }

        Array.Sort(handle, 0, handleCount);
        var isBroken = excess - limit > 1 - MostWeight;
        return constant % 2 == 1 && isBroken ? new Cut(terms[..termCount], handle[..handleCount], limit) : null;
    }

    /// <summary>
    /// Marks the chosen equations and fills the handle. Each set is marked with how many chosen sets it lies in.
    /// </summary>
    private (int Constant, int Limit, int HandleCount, double Excess) Choose(int[] items)
    {
        var (constant, limit, handleCount, excess) = (0, -1, 0, 0.0);
        chosen.AsSpan(0, system.FirstEdge).Clear();
        foreach (var item in items)
        {
            if (item < system.FirstSet)
            {
                (chosen[item], handle[handleCount++]) = (1, item);
                (constant, excess) = (constant + system.Problem.Room[item], excess - system.Slack(item));
            }
            else if (item < system.FirstEdge)
            {
                var rank = system.Sets.Rank(item - system.FirstSet);
                (chosen[item], constant, limit) = (1, constant + rank, limit + rank);
            }
        }

        for (var set = system.Sets.Count - 2; set >= 0; set--)
        {
            chosen[system.FirstSet + set] += chosen[system.FirstSet + system.Sets.Around(set)];
        }

        return (constant, limit, handleCount, excess);
    }

    /// <summary>The depth that most inner edges have, if any has a majority, by Boyer and Moore's vote.</summary>
    private int UsualDepth()
    {
        var (leader, lead) = (0, 0);
        foreach (var set in system.Sets.SetOfEdge.AsSpan(0, system.Problem.Edges.Length))
        {
            if (set >= 0)
            {
                leader = lead == 0 ? chosen[system.FirstSet + set] : leader;
                lead += chosen[system.FirstSet + set] == leader ? 1 : -1;
            }
        }

        return leader;
    }
}
