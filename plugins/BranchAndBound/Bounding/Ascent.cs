using System.Numerics;

namespace Workbench.Solvers.BranchAndBound;

/// <summary>How long an ascent runs, and how its steps shrink from the first to the last.</summary>
internal readonly record struct Schedule(int Steps, double FirstStep, double LastStep, bool Adaptive = false);

/// <summary>Raises the bound of a subproblem by a subgradient method with momentum.</summary>
internal sealed unsafe class Ascent(Relaxation relaxation, Incumbent incumbent, int mostRows, CancellationToken cancellation)
{
    private const double Freshness = 0.3;
    private const double Look = 0.0;
    private const double Shift = 1;
    private const double CutRate = 0.25;
    private const int AverageEvery = 8;
    private const double AverageRate = 0.15;
    private const double Up = 1.1;
    private const double Down = 0.95;

    private readonly double[] drift = new double[Subproblem.Padded(mostRows)];
    private readonly double[] unused = new double[Subproblem.Padded(mostRows)];

    /// <summary>Leaves the best prices and the shares in the subproblem, and returns the best value.</summary>
    public long Run(Subproblem problem, Schedule schedule, long cutoff)
    {
        relaxation.Load(problem);
        double[] rows = [.. problem.RowPrices], cuts = [.. problem.CutPrices], meanRows = [.. rows], meanCuts = [.. cuts];
        var cutDrift = new double[cuts.Length];
        long slack = -2 * (problem.Parts - 1);
        foreach (var room in problem.Room)
        {
            slack += room;
        }

        var (best, step, weights) = (long.MinValue, (schedule.Adaptive ? problem.Step : 1) * schedule.FirstStep, 0f);
        var norm = 0.0;
        var previous = long.MinValue;
        var decay = Math.Pow(schedule.LastStep / schedule.FirstStep, 1.0 / schedule.Steps);
        var shares = problem.Shares;
        Array.Clear(shares);
        bool Try(double[] r, double[] c, out long value)
        {
            value = relaxation.Evaluate(r, c);
            if (value > best)
            {
                best = value;
                r.CopyTo(problem.RowPrices, 0);
                c.CopyTo(problem.CutPrices, 0);
            }

            if (value != Relaxation.Unbounded && relaxation.TreeIsLegal && relaxation.TreeCost < incumbent.Cost)
            {
                incumbent.Offer(problem.Complete(relaxation.Tree), relaxation.TreeCost);
            }

            return best > relaxation.Threshold(problem.List.RoundDown(Math.Min(cutoff, incumbent.Cost - 1)));
        }

        for (var done = 1; done <= schedule.Steps; done++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Try(rows, cuts, out var value))
            {
                break;
            }

            foreach (var edge in relaxation.Tree)
            {
                shares[edge] += done;
            }

            weights += done;
            var fresh = done == 1 ? 1 : Freshness;
            step *= !schedule.Adaptive ? 1 : value >= best && done > 1 ? Up : value < previous ? Down : 1;
            previous = value;
            var length = step;
            if (!schedule.Adaptive)
            {
                double now = 1;
                for (var i = 0; i < problem.Room.Length; i++)
                {
                    var g = relaxation.RowExcess[i];
                    now += g > 0 || rows[i] * relaxation.Scale > relaxation.Floors[i] + 1 ? g * g : 0;
                }

                norm += (now - norm) * Math.Max(0.2, 1.0 / done);
                length *= ((relaxation.Threshold(problem.List.RoundDown(Math.Min(cutoff, incumbent.Cost - 1))) - best) / relaxation.Scale + 1) / norm;
            }

            LastStep = length;
            StepRows(rows, meanRows, length, fresh, slack);
            StepCuts(problem, cuts, meanCuts, cutDrift, length, fresh);
            step *= decay;
            if ((schedule.Steps - done) % AverageEvery == 0 && done >= AverageEvery && Try(meanRows, meanCuts, out _))
            {
                break;
            }
        }

        for (var i = 0; i < shares.Length && weights > 0; i++)
        {
            shares[i] /= weights;
        }

        return best;
    }

    public double LastStep { get; private set; }

    private void StepRows(double[] rows, double[] meanRows, double step, double fresh, long slack)
    {
        fixed (double* price = rows, mean = meanRows, direction = drift, idle = unused)
        fixed (long* excess = relaxation.RowExcess, floors = relaxation.Floors)
        {
            var unit = 1 / relaxation.Scale;
            Vector<double> sunk = default, sunkRows = default;
            for (var i = 0; i < rows.Length; i += Vector<double>.Count)
            {
                var now = Vector.ConvertToDouble(Vector.Load(excess + i));
                var average = (now * fresh) + (Vector.Load(direction + i) * (1 - fresh));
                average.Store(direction + i);
                var floor = Vector.ConvertToDouble(Vector.Load(floors + i)) * unit;
                var moved = Vector.MaxNative(Vector.Load(price + i), floor) + ((average + ((now - average) * Look)) * step);
                moved.Store(price + i);
                var below = Vector.As<long, double>(Vector.LessThan(moved, floor));
                sunk += below & (floor - moved);
                sunkRows += below & Vector<double>.One;
                (below & average).Store(idle + i);
            }

            var shift = new Vector<double>(Shift * ((step * slack) - Vector.Sum(sunk)) / (Vector.Sum(sunkRows) + 1));
            var most = new Vector<double>(relaxation.MostPrice);
            for (var i = 0; i < rows.Length; i += Vector<double>.Count)
            {
                var floor = Vector.ConvertToDouble(Vector.Load(floors + i)) * unit;
                var moved = Vector.MaxNative(Vector.MinNative(Vector.Load(price + i) - shift, most), floor);
                moved.Store(price + i);
                (Vector.Load(mean + i) + ((moved - Vector.Load(mean + i)) * AverageRate)).Store(mean + i);
            }

            rows.AsSpan(relaxation.Problem.Room.Length).Clear();
        }
    }

    private void StepCuts(Subproblem problem, double[] cuts, double[] meanCuts, double[] cutDrift, double step, double fresh)
    {
        fixed (double* idle = unused)
        {
            for (var c = 0; c < cuts.Length; c++)
            {
                cutDrift[c] += (relaxation.CutExcess[c] - cutDrift[c]) * fresh;
                var slope = cutDrift[c] + ((relaxation.CutExcess[c] - cutDrift[c]) * Look);
                foreach (var row in problem.Cuts[c].Handle)
                {
                    slope += idle[row];
                }

                cuts[c] = Math.Clamp(cuts[c] + (slope * step * CutRate), 0, relaxation.MostPrice);
                meanCuts[c] += (cuts[c] - meanCuts[c]) * AverageRate;
            }
        }
    }
}
