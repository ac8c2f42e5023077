namespace Workbench.Engine;

/// <summary>How many steps an ascent takes, and how bold its first and last are, in multiples of Polyak's step.</summary>
internal readonly record struct Schedule(int Steps, double FirstBoldness, double LastBoldness)
{
    public Schedule Cooled(double heat) => new(Steps, FirstBoldness * heat, LastBoldness * Math.Sqrt(heat));
}

/// <summary>
/// Raises the bound of a subproblem. It leaves the best prices and the shares in the subproblem, and offers the incumbent every
/// legal tree that it meets.
/// </summary>
internal sealed class Ascent(Setup setup, Relaxation relaxation)
{
    private const double NoiseFreshness = 0.2;
    private const int StepsPerMean = 8;
    private const double Overshoot = 0.35;
    private const int StepsPerWindow = 20;

    // A window whose progress is this share of its noise keeps its step.
    private const double SteadyProgress = 0.3;

    private readonly Subgradient subgradient = new(relaxation, setup.Clusters, setup.Instance.VertexCount);
    private readonly Incumbent incumbent = setup.Incumbent;
    private long guess;
    private long best;
    private long latest;
    private int steps;

    /// <summary>A value above this proves that the subproblem has no tree within the guess that beats the incumbent.</summary>
    public long Threshold(long guess) =>
        relaxation.Threshold(relaxation.Problem.List.RoundDown(Math.Min(guess, incumbent.Cost - 1)));

    /// <summary>
    /// Aims a little past the threshold of a guess, or its steps would dwindle just short of it. Returns the best value.
    /// </summary>
    public long Towards(Subproblem problem, long guess, Schedule schedule)
    {
        Start(problem, guess);
        var (boldness, noise, beyond) = (schedule.FirstBoldness, 0.0, 0.0);
        var decay = Math.Pow(schedule.LastBoldness / boldness, 1.0 / schedule.Steps);
        for (; steps < schedule.Steps && Sample(); boldness *= decay)
        {
            noise += (subgradient.SquaredExcess() - noise) * Math.Max(NoiseFreshness, 1.0 / steps);
            var gap = (Threshold(guess) - best) / relaxation.Scale;
            beyond = steps == 1 ? 1 + (Overshoot * gap) : beyond;
            subgradient.Step(boldness * (gap + beyond) / noise);
        }

        return Finish();
    }

    /// <summary>
    /// Ascends with no target. Steps lengthen while the prices travel and shorten while they circle, until they are down to
    /// <paramref name="fall"/> times their longest. Returns the length that they ended with.
    /// </summary>
    public double Explore(Subproblem problem, double length, double fall, int mostSteps)
    {
        Start(problem, long.MaxValue);
        var (longest, lastLevel) = (length, double.MaxValue);
        while (steps < mostSteps && length > fall * longest)
        {
            var (noise, level, before) = (0.0, 0.0, best);
            for (var i = 0; i < StepsPerWindow; i++)
            {
                if (!Sample())
                {
                    Finish();
                    return length;
                }

                before = steps == 1 ? latest : before;
                noise += subgradient.SquaredExcess() * length;
                level += latest;
                subgradient.Step(length);
            }

            // Steps that are far too long look like progress too, so only a rising value may keep or lengthen them.
            var most = best > before ? 2 : level > lastLevel ? 1 : 0.5;
            length *= Math.Clamp(Math.Sqrt(Math.Max(0, subgradient.Progress()) / (noise * SteadyProgress)), 0.5, most);
            (longest, lastLevel) = (Math.Max(longest, length), level);
        }

        Finish();
        return length;
    }

    /// <summary>
    /// On a long, gentle ridge the steps crawl. After an ascent, this goes on in the direction that the prices have taken since
    /// some earlier ones, a few times if that climbs, and says whether it did.
    /// </summary>
    public bool Leap(double[] earlier)
    {
        const int MostLeaps = 4;
        var (start, rows) = (best, relaxation.Problem.Prices.Rows);
        var beyond = new Prices(new double[rows.Length], []);
        for (var (leaps, before) = (0, long.MinValue); leaps < MostLeaps && best > before && best <= Threshold(guess); leaps++)
        {
            for (var row = 0; row < rows.Length; row++)
            {
                beyond.Rows[row] = Math.Clamp(rows[row] + ((rows[row] - earlier[row]) / 2), 0, relaxation.MostPrice);
            }

            before = best;
            Evaluate(beyond);
        }

        return best > start;
    }

    private void Start(Subproblem problem, long guess)
    {
        (this.guess, best, steps) = (guess, long.MinValue, 0);
        relaxation.Load(problem);
        subgradient.Start(problem);
        Array.Clear(problem.Shares);
    }

    /// <summary>Evaluates the current prices, and now and then their mean. Returns false once the threshold is passed.</summary>
    private bool Sample()
    {
        setup.Cancellation.ThrowIfCancellationRequested();
        if ((steps > 0 && steps % StepsPerMean == 0 && !Evaluate(subgradient.Mean)) || !Evaluate(subgradient.Current))
        {
            return false;
        }

        // Later trees weigh more.
        var (shares, weight) = (relaxation.Problem.Shares, (float)++steps);
        foreach (var edge in relaxation.Tree)
        {
            shares[edge] += weight;
        }

        return true;
    }

    /// <summary>Tries the last mean, and scales the shares by their weights, which add up to 1 + 2 + … + steps.</summary>
    private long Finish()
    {
        if (best <= Threshold(guess))
        {
            Evaluate(subgradient.Mean);
        }

        var (shares, unit) = (relaxation.Problem.Shares, 2f / Math.Max(1, steps * (steps + 1)));
        for (var edge = 0; edge < shares.Length; edge++)
        {
            shares[edge] *= unit;
        }

        return best;
    }

    private bool Evaluate(Prices prices)
    {
        latest = relaxation.Evaluate(prices);
        if (latest > best)
        {
            best = latest;
            relaxation.Problem.Prices.CopyFrom(prices);
        }

        if (latest != Relaxation.Unbounded && relaxation.TreeIsLegal && relaxation.TreeCost < incumbent.Cost)
        {
            incumbent.Offer(relaxation.Problem.Complete(relaxation.Tree));
        }

        return best <= Threshold(guess);
    }
}
