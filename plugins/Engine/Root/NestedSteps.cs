namespace Workbench.Engine;

/// <summary>
/// Prices that follow the excess of the relaxation's trees, with momentum. Whole clusters take steps as well as single vertices: a
/// region that lacks ports needs all its prices raised together, which steps of single vertices would take thousands of rounds to do.
/// </summary>
internal sealed class NestedSteps
{
    private const double Momentum = 0.7;

    // A cluster's step is boosted while its excess keeps its sign, and all boosts fall when the bound does.
    private const double Agreement = 0.4;
    private const double BoostGrowth = 1.2;
    private const double BoostDecay = 0.85;
    private const double BoostFall = 0.5;
    private const double MostBoost = 1e6;

    // Just past its best price a cluster meets a wall of edges. Its excess counts for at most this many times its usual one.
    private const double Clip = 2;
    private const double UsualFreshness = 0.1;

    // A cluster that has an unpriced free port takes no step of its own for this many rounds, if most such ports are spare.
    private const int RestRounds = 60;
    private const double RestingSurplus = 0.5;

    // Keeps a fading direction out of the slow subnormal range.
    private const double Negligible = 1e-30;

    private readonly PriceFloor floor;
    private readonly Cluster[] clusters;
    private int round;

    public NestedSteps(Ports ports, int[] parents, ReadOnlySpan<double> prices)
    {
        (floor, Prices, clusters) = (new PriceFloor(ports), prices.ToArray(), new Cluster[parents.Length + 1]);
        var (sizes, largestChild) = (new int[clusters.Length], new int[clusters.Length]);
        for (var c = 0; c < parents.Length; c++)
        {
            sizes[parents[c]] += sizes[c] += c < prices.Length && ports.IsOpen[c] ? 1 : 0;
            largestChild[parents[c]] = Math.Max(largestChild[parents[c]], sizes[c]);
            var weight = sizes[c] > largestChild[c] ? 1 / Math.Sqrt(sizes[c]) : 0;
            clusters[c] = new Cluster { Parent = parents[c], Weight = weight, Boost = 1 };
        }
    }

    public double[] Prices { get; }

    /// <summary>Moves the prices of open vertices. <paramref name="falling"/> says that the last steps overshot.</summary>
    public void Take(int[] excess, double size, bool falling)
    {
        Move(size, Measure(excess), falling);
        floor.Level(Prices);
        round++;
    }

    /// <summary>Sums the excess over every cluster, and gives the factor that tames it where hubs make it long.</summary>
    private double Measure(int[] excess)
    {
        var (clusters, prices) = (this.clusters, Prices);
        var (surplus, square) = (floor.SurplusShare(prices, excess), 0.0);
        for (var c = prices.Length; c < clusters.Length; c++)
        {
            clusters[c].Pull = 0;
        }

        for (var c = 0; c < clusters.Length - 1; c++)
        {
            ref var cluster = ref clusters[c];
            if (c < prices.Length)
            {
                cluster.Pull = excess[c];
                if ((prices[c] == 0) & (excess[c] < 0))
                {
                    cluster.Pull *= surplus;
                    cluster.RestsUntil = surplus < RestingSurplus ? round + RestRounds : cluster.RestsUntil;
                }

                square += cluster.Pull * cluster.Pull;
            }

            ref var parent = ref clusters[cluster.Parent];
            (parent.Pull, parent.RestsUntil) = (parent.Pull + cluster.Pull, Math.Max(parent.RestsUntil, cluster.RestsUntil));
        }

        return 1 / Math.Max(1, square / prices.Length);
    }

    private void Move(double size, double taming, bool falling)
    {
        var (clusters, prices) = (this.clusters, Prices);
        var (decay, growth) = falling ? (BoostFall, 0) : (BoostDecay, BoostGrowth - BoostDecay);
        for (var c = clusters.Length - 2; c >= 0; c--)
        {
            ref var cluster = ref clusters[c];
            var scale = cluster.Weight * taming;
            var pull = c >= prices.Length && cluster.RestsUntil > round ? 0 : cluster.Pull * scale;

            var most = c < prices.Length ? double.MaxValue : Clip * (cluster.Usual + scale);
            pull = double.MaxNative(-most, double.MinNative(most, pull));
            cluster.Usual += (Math.Abs(pull) - cluster.Usual) * UsualFreshness;

            // Arithmetic in place of a branch, which the processor could not predict.
            var change = decay + (growth * (pull * cluster.Direction > Agreement * scale * scale ? 1 : 0));
            cluster.Boost = double.MinNative(MostBoost, double.MaxNative(1, cluster.Boost * change));
            cluster.Direction = (Momentum * cluster.Direction) + ((1 - Momentum) * pull) - Negligible;
            cluster.Shift = (size * cluster.Boost * cluster.Direction) + clusters[cluster.Parent].Shift;

            // A free port that nobody wants stays unpriced.
            if (c < prices.Length && !(cluster.RestsUntil == round + RestRounds && pull == 0))
            {
                prices[c] += cluster.Shift;
            }
        }
    }

    private struct Cluster
    {
        public int Parent, RestsUntil;
        public double Weight, Pull, Usual, Direction, Boost, Shift;
    }
}
