using Workbench.Toolkit;

namespace Workbench.Engine;

/// <summary>Applies verdicts on the edges of a subproblem, draws their consequences, and builds the smaller subproblem.</summary>
internal sealed partial class Propagation(int mostRows, int mostEdges)
{
    public const int WorkPerEdge = 6;

    // Forced edges can come one at a time along a chain, and each sweep visits every edge.
    private const int MostForcingSweeps = 6;

    private readonly int[] room = new int[mostRows];
    private readonly int[] degrees = new int[mostRows];
    private readonly int[] partOfRow = new int[mostRows];
    private readonly int[] ports = new int[mostRows];
    private readonly int[] free = new int[mostEdges];
    private readonly int[] taken = new int[mostRows];
    private DisjointSets merged;
    private int freeCount;
    private int takenCount;
    private int parts;

    /// <summary>
    /// The smaller subproblem, or null if the verdicts leave no legal tree. It adds what it deduces to the verdicts.
    /// </summary>
    public Subproblem? Restrict(Subproblem problem, Span<Verdict> verdicts)
    {
        problem.Room.CopyTo(room, 0);
        (merged, parts, freeCount, takenCount) = (new DisjointSets(problem.Parts), problem.Parts, 0, 0);
        for (var edge = 0; edge < problem.Edges.Length; edge++)
        {
            if (verdicts[edge] == Verdict.Free)
            {
                free[freeCount++] = edge;
            }
            else if (verdicts[edge] == Verdict.In && !Take(problem, edge))
            {
                return null;
            }
        }

        for (var (sweep, changed) = (0, true); changed; sweep++)
        {
            DropImpossible(problem, verdicts);
            var slack = CountPorts(problem);
            if (slack < 0 || !Deduce(problem, verdicts, sweep < MostForcingSweeps, slack == 0, out changed))
            {
                return null;
            }
        }

        return Build(problem, verdicts);
    }

    private bool Take(Subproblem problem, int edge)
    {
        var (_, u, v) = problem.Edges[edge];
        if (--room[u] < 0 || --room[v] < 0 || !merged.Join(problem.PartOfRow[u], problem.PartOfRow[v]))
        {
            return false;
        }

        taken[takenCount++] = edge;
        parts--;
        return true;
    }

    /// <summary>Drops the edges at full vertices and those that would close a cycle, and counts the rest at each row.</summary>
    private void DropImpossible(Subproblem problem, Span<Verdict> verdicts)
    {
        for (var row = 0; row < problem.Room.Length; row++)
        {
            (partOfRow[row], degrees[row]) = (merged.Find(problem.PartOfRow[row]), 0);
        }

        var kept = 0;
        foreach (var edge in free.AsSpan(0, freeCount))
        {
            var (_, u, v) = problem.Edges[edge];
            if (verdicts[edge] != Verdict.Free)
            {
                continue;
            }

            if (room[u] == 0 || room[v] == 0 || partOfRow[u] == partOfRow[v])
            {
                verdicts[edge] = Verdict.Out;
                continue;
            }

            free[kept++] = edge;
            degrees[u]++;
            degrees[v]++;
        }

        freeCount = kept;
    }

    /// <summary>Returns how many ports a tree leaves unused, which is negative if there are too few or a part has none.</summary>
    private int CountPorts(Subproblem problem)
    {
        ports.AsSpan(0, problem.Parts).Clear();
        var (total, served) = (0, 0);
        for (var row = 0; row < problem.Room.Length; row++)
        {
            var usable = Math.Min(room[row], degrees[row]);
            served += usable > 0 && ports[partOfRow[row]] == 0 ? 1 : 0;
            ports[partOfRow[row]] += usable;
            total += usable;
        }

        return served < parts && parts > 1 ? -1 : total - (2 * (parts - 1));
    }

    /// <summary>
    /// Two leaves cannot be joined while there is a third part. A row must take all its edges if its part has no other, or if
    /// it has room for them and every port is needed.
    /// </summary>
    private bool Deduce(Subproblem problem, Span<Verdict> verdicts, bool mayForce, bool everyPortNeeded, out bool changed)
    {
        var partsBefore = parts;
        changed = false;
        foreach (var edge in free.AsSpan(0, freeCount))
        {
            var (_, u, v) = problem.Edges[edge];
            if (partsBefore > 2 && ports[partOfRow[u]] == 1 && ports[partOfRow[v]] == 1)
            {
                (verdicts[edge], changed) = (Verdict.Out, true);
            }
            else if (mayForce && (TakesAll(u, everyPortNeeded) || TakesAll(v, everyPortNeeded)))
            {
                (verdicts[edge], changed) = (Verdict.In, true);
            }
        }

        // Taking an edge changes the room, so it waits until every edge has been judged on the same counts.
        foreach (var edge in free.AsSpan(0, changed ? freeCount : 0))
        {
            if (verdicts[edge] == Verdict.In && !Take(problem, edge))
            {
                return false;
            }
        }

        return true;
    }

    private bool TakesAll(int row, bool everyPortNeeded) =>
        degrees[row] <= room[row] && (everyPortNeeded || ports[partOfRow[row]] == 1);
}
