namespace Workbench.Engine;

/// <summary>
/// How much branching on each edge of a list has raised the bound so far. Threads share it without a lock: a lost update only
/// makes for a worse choice.
/// </summary>
internal sealed class BranchingHistory(EdgeList list)
{
    private const float Freshness = 0.3f;
    private const float Optimism = 1.5f;

    private readonly float[] gains = new float[list.Edges.Length];
    private float meanGain;

    public void Record(int id, double gain)
    {
        gains[id] += ((float)gain - gains[id]) * (gains[id] == 0 ? 1 : Freshness);
        meanGain += ((float)gain - meanGain) * (meanGain == 0 ? 1 : Freshness / 8);
    }

    /// <summary>
    /// Edges that the recent trees disagree on and that did well before, best first. An untried one is thought good, and the
    /// more so if it is long.
    /// </summary>
    public int[] MostPromising(Subproblem problem, int count)
    {
        count = Math.Min(count, problem.Edges.Length);
        var (edges, scores) = (new int[count], new double[count]);
        Array.Fill(scores, -1);
        double lengths = 0, weights = 1e-9;
        for (var edge = 0; edge < problem.Edges.Length; edge++)
        {
            var doubt = Doubt(problem, edge);
            (lengths, weights) = (lengths + (doubt * Length(problem, edge)), weights + doubt);
        }

        var untried = (meanGain == 0 ? 1 : meanGain * Optimism) * weights / (lengths + 1e-9);
        for (var edge = 0; edge < problem.Edges.Length; edge++)
        {
            var gain = gains[problem.Edges[edge].Id];
            var score = Doubt(problem, edge) * (gain > 0 ? gain : untried * Length(problem, edge));
            var place = count;
            for (; place > 0 && scores[place - 1] < score; place--)
            {
                if (place < count)
                {
                    (edges[place], scores[place]) = (edges[place - 1], scores[place - 1]);
                }
            }

            if (place < count)
            {
                (edges[place], scores[place]) = (edge, score);
            }
        }

        return edges;
    }

    private static double Doubt(Subproblem problem, int edge) => Math.Abs(problem.Shares[edge] * (1 - problem.Shares[edge]));

    private double Length(Subproblem problem, int edge) => Math.Sqrt(list.Edges[problem.Edges[edge].Id].Cost - list.LeastCost + 1);
}
