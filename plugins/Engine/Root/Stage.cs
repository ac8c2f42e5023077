namespace Workbench.Engine;

/// <summary>The steps of the ascent between two pricings of all edges. It offers the incumbent every legal tree that it meets.</summary>
internal sealed class Stage(Setup setup, Core core, NestedSteps steps)
{
    // The steps have overshot once the value falls by this share of their size, for each vertex.
    private const double ToleratedDrop = 0.02;
    private const float LeastShare = 0.02f;

    private readonly int[] uses = new int[core.Edges.Length];
    private double bestValue = double.MinValue;
    private double recentValue;
    private int taken;

    /// <summary>After a run, its tree is the one under <see cref="Prices"/>.</summary>
    public Core Core => core;

    /// <summary>The best that it met.</summary>
    public double[] Prices { get; } = new double[steps.Prices.Length];

    /// <summary>How far the zigzag kept the later values below the best. Smaller steps would gain about as much.</summary>
    public double Noise => bestValue - recentValue;

    public long Work => (taken + 2) * core.StepWork;

    /// <summary>Takes steps whose size falls in a steady ratio, or fewer if the value proves the incumbent.</summary>
    public void Run(int count, double size, double shrinkage)
    {
        // The prices zigzag round the best ones, so their mean usually gives a better bound than any of them.
        var (prices, mean) = (steps.Prices, steps.Prices[..]);
        for (var ratio = Math.Pow(shrinkage, 1.0 / count); taken < count; size *= ratio)
        {
            setup.Cancellation.ThrowIfCancellationRequested();
            Evaluate(prices);
            taken++;
            foreach (var e in core.Tree)
            {
                uses[e]++;
            }

            var freshness = 3.0 / (taken + 2);
            recentValue += (core.Value - recentValue) * freshness;
            if (core.Value > setup.Incumbent.Cost - core.Floor - 0.95 && taken > 1)
            {
                break;
            }

            steps.Take(core.Excess, size, falling: core.Value < bestValue - (ToleratedDrop * size * prices.Length));
            for (var v = 0; v < prices.Length; v++)
            {
                mean[v] += (prices[v] - mean[v]) * freshness;
            }
        }

        if (!Evaluate(mean))
        {
            core.Solve(Prices);
        }
    }

    public void ListUsed(List<WeightedEdge> edges, List<(Edge, float)> shares)
    {
        for (var e = 0; e < uses.Length; e++)
        {
            if (uses[e] > LeastShare * taken)
            {
                edges.Add(core.Edges[e]);
                shares.Add((new Edge(core.Edges[e].U, core.Edges[e].V), (float)uses[e] / taken));
            }
        }
    }

    private bool Evaluate(double[] prices)
    {
        core.Solve(prices);
        if (core.Overload == 0)
        {
            setup.Incumbent.Offer(core.Ends());
        }

        if (core.Value <= bestValue)
        {
            return false;
        }

        bestValue = core.Value;
        prices.CopyTo(Prices, 0);
        return true;
    }
}
