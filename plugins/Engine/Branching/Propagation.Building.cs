namespace Workbench.Engine;

internal sealed partial class Propagation
{
    private readonly int[] newRows = new int[mostRows];
    private readonly int[] newParts = new int[mostRows];
    private readonly int[] newEdges = new int[mostEdges];
    private readonly int[] handle = new int[mostRows];
    private readonly Term[] terms = new Term[mostEdges];

    private Subproblem Build(Subproblem problem, ReadOnlySpan<Verdict> verdicts)
    {
        var rows = 0;
        for (var row = 0; row < problem.Room.Length; row++)
        {
            newRows[row] = degrees[row] > 0 ? rows++ : -1;
        }

        var (inner, firstLeaf) = (0, parts);
        for (var part = 0; part < problem.Parts; part++)
        {
            newParts[part] = ports[part] == 0 ? -1 : ports[part] == 1 && parts > 2 ? --firstLeaf : inner++;
        }

        var (ids, cost) = (new int[takenCount], problem.BaseCost);
        for (var i = 0; i < takenCount; i++)
        {
            ids[i] = problem.Edges[taken[i]].Id;
            cost += problem.List.Edges[ids[i]].Cost - problem.List.LeastCost;
        }

        var child = new Subproblem
        {
            List = problem.List,
            Edges = new FreeEdge[freeCount],
            Room = new int[rows],
            PartOfRow = new int[rows],
            Parts = parts,
            InnerParts = firstLeaf,
            BaseCost = cost,
            Fixed = takenCount == 0 ? problem.Fixed : new FixedEdges(ids, problem.Fixed),
            Prices = new Prices(new double[Prices.Padded(rows)], []),
            Shares = new float[freeCount],
        };
        CopyRowsAndEdges(problem, child);
        CopyCuts(problem, verdicts, child);
        return child;
    }

    private void CopyRowsAndEdges(Subproblem problem, Subproblem child)
    {
        for (var row = 0; row < problem.Room.Length; row++)
        {
            if (newRows[row] is >= 0 and var newRow)
            {
                child.Room[newRow] = Math.Min(room[row], degrees[row]);
                child.PartOfRow[newRow] = newParts[partOfRow[row]];
                child.Prices.Rows[newRow] = problem.Prices.Rows[row];
            }
        }

        for (var i = 0; i < freeCount; i++)
        {
            var (id, u, v) = problem.Edges[free[i]];
            (child.Edges[i], newEdges[free[i]]) = (new FreeEdge(id, newRows[u], newRows[v]), i);
        }
    }

    /// <summary>
    /// Moves what is now constant in each cut into its limit, and leaves out those that can no longer be broken.
    /// </summary>
    private void CopyCuts(Subproblem problem, ReadOnlySpan<Verdict> verdicts, Subproblem child)
    {
        var (cuts, prices, count) = (new Cut[problem.Cuts.Length], new double[problem.Cuts.Length], 0);
        for (var c = 0; c < cuts.Length; c++)
        {
            var cut = problem.Cuts[c];
            var (limit, reach, termCount, handleCount) = (cut.Limit, 0, 0, 0);
            foreach (var (edge, factor) in cut.Terms)
            {
                limit -= verdicts[edge] == Verdict.In ? factor : 0;
                if (verdicts[edge] == Verdict.Free)
                {
                    terms[termCount++] = new Term(newEdges[edge], factor);
                    reach += Math.Max(factor, 0);
                }
            }

            foreach (var row in cut.Handle)
            {
                limit += Math.Max(0, room[row] - degrees[row]);
                if (newRows[row] >= 0)
                {
                    handle[handleCount++] = newRows[row];
                }
            }

            if (reach > limit)
            {
                prices[count] = problem.Prices.Cuts[c];
                cuts[count++] = new Cut(terms[..termCount], handle[..handleCount], limit);
            }
        }

        (child.Cuts, child.Prices.Cuts) = (cuts[..count], prices[..count]);
    }
}
