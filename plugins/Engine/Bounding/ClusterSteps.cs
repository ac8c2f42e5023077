namespace Workbench.Engine;

/// <summary>
/// Moves the prices of whole clusters together. When a cluster lacks one port, plain steps share that signal among all its rows,
/// and its prices take thousands of steps to cross the gap to the next. Here each cluster steps as if it were a single row.
/// </summary>
internal sealed class ClusterSteps(Clusters clusters)
{
    private const double Boldness = 1.3;
    private const double NoiseFreshness = 0.1;
    private const double LeastNoise = 0.3;
    private const double MeanFreshness = 0.3;
    private const int LeastRows = 3;

    // The clusters that hold rows of the present subproblem, renumbered from 1 in the same order. Number 0 stands for none.
    private readonly int[] numbers = new int[clusters.Around.Length];
    private readonly int[] around = new int[clusters.Around.Length + 1];
    private readonly int[] ofRow = new int[clusters.OfVertex.Length];
    private readonly double[] moves = new double[clusters.Around.Length + 1];
    private readonly double[] means = new double[clusters.Around.Length + 1];
    private readonly double[] noises = new double[clusters.Around.Length + 1];
    private int rows;
    private int count;

    public void Start(Subproblem problem)
    {
        (rows, count) = (problem.Room.Length, 0);
        if (numbers.Length == 0)
        {
            return;
        }

        foreach (var (id, u, v) in problem.Edges)
        {
            (ofRow[u], ofRow[v]) = (clusters.OfVertex[problem.List.Edges[id].U], clusters.OfVertex[problem.List.Edges[id].V]);
        }

        Number();
        for (var cluster = numbers.Length - 1; cluster >= 0; cluster--)
        {
            var outer = NumberOf(clusters.Around[cluster]);
            (around[numbers[cluster]], numbers[cluster]) = (outer, numbers[cluster] > 0 ? numbers[cluster] : outer);
        }

        for (var row = 0; row < rows; row++)
        {
            ofRow[row] = NumberOf(ofRow[row]);
        }
    }

    /// <summary>Adds the clusters' steps to the prices, given how far each row has just moved by itself.</summary>
    public void Add(double[] prices, double[] rowMoves, double length)
    {
        if (count == 0)
        {
            return;
        }

        moves.AsSpan(0, count + 1).Clear();
        for (var row = 0; row < rows; row++)
        {
            moves[ofRow[row]] += rowMoves[row];
        }

        for (var cluster = 1; cluster <= count; cluster++)
        {
            moves[around[cluster]] += moves[cluster];
        }

        // A cluster whose sum swings widely is not apart under these prices, and steps less.
        moves[0] = 0;
        for (var cluster = count; cluster > 0; cluster--)
        {
            var swing = (moves[cluster] / length) - means[cluster];
            means[cluster] += swing * MeanFreshness;
            noises[cluster] += ((swing * swing) - noises[cluster]) * NoiseFreshness;
            moves[cluster] = moves[around[cluster]] + (moves[cluster] * Boldness * LeastNoise / (LeastNoise + noises[cluster]));
        }

        for (var row = 0; row < rows; row++)
        {
            prices[row] += moves[ofRow[row]];
        }
    }

    /// <summary>Numbers the clusters that hold a few rows, and not nearly all.</summary>
    private void Number()
    {
        Array.Clear(numbers);
        foreach (var cluster in ofRow.AsSpan(0, rows))
        {
            if (cluster != Clusters.None)
            {
                numbers[cluster]++;
            }
        }

        for (var cluster = 0; cluster < numbers.Length; cluster++)
        {
            var size = numbers[cluster];
            if (clusters.Around[cluster] != Clusters.None)
            {
                numbers[clusters.Around[cluster]] += size;
            }

            numbers[cluster] = size >= LeastRows && size <= rows - LeastRows ? ++count : 0;
            (means[count], noises[count]) = (0, LeastNoise);
        }
    }

    private int NumberOf(int cluster) => cluster == Clusters.None ? 0 : numbers[cluster];
}
