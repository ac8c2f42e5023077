namespace Workbench.Engine;

/// <summary>
/// Prices that follow the excess of the relaxation's trees, with momentum. Whole clusters take steps as well as single vertices: a
/// region that lacks ports needs all its prices raised together, which steps of single vertices would take thousands of rounds to do.
/// </summary>
/// <remarks>
/// Merely cutting prices off at 0 would let the clusters' steps settle on the wrong ones. So what would sink below 0 is kept as the
/// ports that the vertex means to leave idle, and counts towards its excess. The steps then rest only at the best prices.
/// </remarks>
internal sealed class NestedSteps
{
    private const double Momentum = 0.7;

    // A cluster's step is boosted while its excess keeps its sign, and all boosts fall when the bound does.
    private const double Agreement = 0.4;
    private const double BoostGrowth = 1.2;
    private const double BoostDecay = 0.85;
    private const double BoostFall = 0.5;
    private const double MostBoost = 1e6;

    // An idle port is one step below 0. Each vertex that has one holds its clusters back, or they would swing.
    private const double Drag = 2;
    private const double DragFreshness = 0.1;

    // Keeps what fades out of the slow subnormal range.
    private const double Negligible = 1e-30;

    private readonly Ports ports;
    private readonly Cluster[] clusters;
    private readonly double[] idle;
    private bool isFirst = true;

    public NestedSteps(Ports ports, int[] parents, ReadOnlySpan<double> prices)
    {
        (this.ports, Prices, idle, clusters) = (ports, prices.ToArray(), new double[prices.Length], new Cluster[parents.Length + 1]);
        var (sizes, largestChild) = (new int[clusters.Length], new int[clusters.Length]);
        for (var c = 0; c < parents.Length; c++)
        {
            sizes[parents[c]] += sizes[c] += c < prices.Length && ports.IsOpen[c] ? 1 : 0;
            largestChild[parents[c]] = Math.Max(largestChild[parents[c]], sizes[c]);
            clusters[c] = new Cluster { Parent = parents[c], Weight = sizes[c] > largestChild[c] ? 1 / Math.Sqrt(sizes[c]) : 0, Boost = 1 };
        }
    }

    public double[] Prices { get; }

    /// <summary>Moves the prices of open vertices. <paramref name="falling"/> says that the last steps overshot.</summary>
    public void Take(int[] excess, double size, bool falling)
    {
        for (var v = 0; isFirst && v < idle.Length; v++)
        {
            idle[v] = Prices[v] == 0 ? Math.Max(0, -excess[v]) : 0;
        }

        isFirst = false;
        var depth = size + Negligible;
        Shift(size, Measure(excess), falling);
        Level(depth, Sink(depth));
    }

    /// <summary>Sums the excess over every cluster, and gives the factor that tames it where hubs make it long.</summary>
    private double Measure(int[] excess)
    {
        var (clusters, idle, square) = (this.clusters, this.idle, 0.0);
        for (var c = idle.Length; c < clusters.Length; c++)
        {
            (clusters[c].Pull, clusters[c].Idlers) = (0, 0);
        }

        for (var c = 0; c < clusters.Length - 1; c++)
        {
            ref var cluster = ref clusters[c];
            if (c < idle.Length)
            {
                // A new idler drags at once, and an old one fades.
                cluster.Pull = excess[c] + idle[c];
                cluster.Idlers = double.MaxNative(idle[c] > 0 ? 1 : 0, (cluster.Idlers * (1 - DragFreshness)) + Negligible);
                square += cluster.Pull * cluster.Pull;
            }

            ref var parent = ref clusters[cluster.Parent];
            (parent.Pull, parent.Idlers) = (parent.Pull + cluster.Pull, parent.Idlers + cluster.Idlers);
        }

        return 1 / Math.Max(1, square / idle.Length);
    }

    private void Shift(double size, double taming, bool falling)
    {
        var clusters = this.clusters;
        var (decay, growth) = falling ? (BoostFall, 0) : (BoostDecay, BoostGrowth - BoostDecay);
        for (var c = clusters.Length - 2; c >= 0; c--)
        {
            ref var cluster = ref clusters[c];
            var pull = cluster.Pull * taming;

            // Arithmetic in place of a branch, which the processor could not predict.
            var change = decay + (growth * (pull * cluster.Direction > Agreement * taming * taming ? 1 : 0));
            cluster.Boost = double.MinNative(MostBoost, double.MaxNative(1, cluster.Boost * change));
            cluster.Direction = (Momentum * cluster.Direction) + ((1 - Momentum) * pull) + Negligible;
            var weight = cluster.Weight * cluster.Boost;
            var drag = c < idle.Length ? 0 : Drag * taming * weight * cluster.Idlers;
            cluster.Shift = (size * cluster.Direction * weight / (1 + drag)) + clusters[cluster.Parent].Shift;
        }
    }

    /// <summary>
    /// Shifts the prices, letting them sink below 0, and gives an amount to add to them all. Every tree leaves the same number of ports
    /// idle, so that is a Newton step towards as many. Plain steps would crawl along this ridge where those are few, as on a path.
    /// </summary>
    private double Sink(double depth)
    {
        var (prices, isOpen, sunk, sunken, lowest) = (Prices, ports.IsOpen, 0.0, 0, double.MaxValue);
        for (var v = 0; v < prices.Length; v++)
        {
            var open = isOpen[v] ? 1 : 0;
            var price = prices[v] = open * (prices[v] - (depth * idle[v]) + clusters[v].Shift);
            (sunk, sunken) = (sunk - double.MinNative(0, price), sunken + (price < 0 ? 1 : 0));
            lowest = double.MinNative(lowest, price + ((1 - open) * 1e300));
        }

        return sunken == 0 ? -lowest : (sunk - (depth * ports.Spare)) / sunken;
    }

    private void Level(double depth, double lift)
    {
        var (prices, isOpen, perDepth) = (Prices, ports.IsOpen, 1 / depth);
        for (var v = 0; v < prices.Length; v++)
        {
            var price = (isOpen[v] ? 1 : 0) * (prices[v] + lift);
            prices[v] = double.MinNative(PricedTree.MostPrice, double.MaxNative(0, price));
            idle[v] = double.MinNative(ports.Room[v], double.MaxNative(0, -price * perDepth));
        }
    }

    private struct Cluster
    {
        public int Parent;
        public double Weight, Pull, Idlers, Direction, Boost, Shift;
    }
}
