namespace Workbench.Engine.Local;

/// <summary>
/// Raises the Lagrangian bound of a core of edges by moving the prices along a deflected subgradient. Whole clusters take steps as
/// well as single vertices: a remote cluster that lacks ports needs all its prices raised together, which steps of single
/// vertices would take thousands of rounds to do.
/// </summary>
internal sealed class Ascent
{
    private const double Momentum = 0.7;

    // A cluster's step is boosted while its subgradient keeps its sign, and all boosts fall when the bound does.
    private const double Agreement = 0.4;
    private const double BoostGrowth = 1.2;
    private const double BoostDecay = 0.85;
    private const double BoostFall = 0.5;
    private const double MaxBoost = 1e6;
    private const double ToleratedDrop = 0.02;

    // A cluster that has an unpriced free port takes no step of its own for this many rounds.
    private const int RestRounds = 60;

    // Keeps a fading direction out of the slow subnormal range.
    private const double Negligible = 1e-9;

    private readonly Ports ports;
    private readonly double[] prices;
    private readonly Cluster[] clusters;
    private int round;

    public Ascent(Instance instance, Edge[] minimumTree)
    {
        (ports, prices) = (new Ports(instance), new double[instance.VertexCount]);
        var nesting = new Nesting(instance, minimumTree);
        clusters = new Cluster[nesting.Sizes.Length];
        for (var c = 0; c < nesting.Parents.Length; c++)
        {
            clusters[c] = new Cluster { Parent = nesting.Parents[c], Weight = 1 / Math.Sqrt(nesting.Sizes[c]), Boost = 1 };
        }
    }

    /// <summary>Goes on from the prices where the last stage left them, and gives the best that it meets.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public double[] Run(CoreTree core, Stage stage, CancellationToken cancellation)
    {
        var (best, bestValue) = (new double[prices.Length], double.MinValue);
        for (var step = 0; step < stage.Steps; step++, round++)
        {
            cancellation.ThrowIfCancellationRequested();
            var value = core.Solve(prices);
            for (var v = 0; v < prices.Length; v++)
            {
                value += prices[v] * (core.Degrees[v] - ports[v]);
            }

            if (value > bestValue)
            {
                bestValue = value;
                prices.CopyTo(best, 0);
            }

            var size = stage.SizeOf(step);
            Move(size, Measure(core.Degrees), falling: value < bestValue - (ToleratedDrop * size * prices.Length));
            ports.Level(prices);
        }

        return best;
    }

    /// <summary>Sums the subgradient over every cluster, and gives the factor that tames it where hubs make it long.</summary>
    private double Measure(int[] degrees)
    {
        var (surplus, square) = (ports.SurplusShare(prices, degrees), 0.0);
        for (var c = 0; c < clusters.Length; c++)
        {
            clusters[c].Pull = 0;
        }

        for (var c = 0; c < clusters.Length - 1; c++)
        {
            ref var cluster = ref clusters[c];
            if (c < prices.Length)
            {
                var unpriced = prices[c] == 0 && degrees[c] < ports[c];
                cluster.Pull = (degrees[c] - ports[c]) * (unpriced ? surplus : 1);
                cluster.RestsUntil = unpriced && surplus < 1 ? round + RestRounds : cluster.RestsUntil;
                square += cluster.Pull * cluster.Pull;
            }

            ref var parent = ref clusters[cluster.Parent];
            (parent.Pull, parent.RestsUntil) = (parent.Pull + cluster.Pull, Math.Max(parent.RestsUntil, cluster.RestsUntil));
        }

        return 1 / Math.Max(1, square / prices.Length);
    }

    private void Move(double size, double taming, bool falling)
    {
        for (var c = clusters.Length - 2; c >= 0; c--)
        {
            ref var cluster = ref clusters[c];
            var scale = cluster.Weight * taming;
            var pull = c >= prices.Length && cluster.RestsUntil > round ? 0 : cluster.Pull * scale;
            var change = falling ? BoostFall : pull * cluster.Direction > Agreement * scale * scale ? BoostGrowth : BoostDecay;
            var direction = (Momentum * cluster.Direction) + ((1 - Momentum) * pull);
            cluster.Boost = double.MinNative(MaxBoost, double.MaxNative(1, cluster.Boost * change));
            cluster.Direction = Math.Abs(direction) < Negligible ? 0 : direction;
            cluster.Shift = (size * cluster.Boost * cluster.Direction) + clusters[cluster.Parent].Shift;

            // A free port that nobody wants stays unpriced.
            if (c < prices.Length && !(pull == 0 && cluster.RestsUntil == round + RestRounds))
            {
                prices[c] += cluster.Shift;
            }
        }
    }

    private struct Cluster
    {
        public int Parent, RestsUntil;
        public double Weight, Pull, Direction, Boost, Shift;
    }
}
