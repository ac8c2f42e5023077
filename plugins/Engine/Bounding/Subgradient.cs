using System.Numerics;

namespace Workbench.Engine;

/// <summary>
/// Prices that follow the excess of the relaxation's trees, with momentum. They zigzag round the best prices, so their running
/// mean gives a better bound than any of them. Nothing here needs to be exact: any prices give a valid bound.
/// </summary>
internal sealed unsafe class Subgradient(Relaxation relaxation, Clusters clusters, int mostRows)
{
    private const double Freshness = 0.4;
    private const double CutStepShare = 0.2;
    private const double MeanFreshness = 0.12;

    private readonly double[] drift = new double[Prices.Padded(mostRows)];
    private readonly double[] idleDrift = new double[Prices.Padded(mostRows)];
    private readonly double[] excessSums = new double[Prices.Padded(mostRows)];
    private readonly double[] marked = new double[Prices.Padded(mostRows)];
    private readonly double[] moves = new double[Prices.Padded(mostRows)];
    private readonly ClusterSteps clusterSteps = new(clusters);
    private double[] cutDrift = [];
    private double freshness;
    private int rows;
    private int sparePorts;

    public Prices Current { get; } = new(new double[Prices.Padded(mostRows)], []);

    public Prices Mean { get; } = new(new double[Prices.Padded(mostRows)], []);

    public void Start(Subproblem problem)
    {
        (rows, freshness, cutDrift) = (problem.Prices.Rows.Length, 1, new double[problem.Cuts.Length]);
        problem.Prices.Rows.CopyTo(Current.Rows, 0);
        problem.Prices.Rows.CopyTo(Mean.Rows, 0);
        (Current.Cuts, Mean.Cuts) = (problem.Prices.Cuts[..], problem.Prices.Cuts[..]);
        sparePorts = -2 * (problem.Parts - 1);
        foreach (var room in problem.Room)
        {
            sparePorts += room;
        }

        clusterSteps.Start(problem);
        Progress();
    }

    /// <summary>The squared length of the last tree's excess, over the rows whose prices can follow it.</summary>
    public double SquaredExcess()
    {
        fixed (double* price = Current.Rows)
        fixed (long* excess = relaxation.RowExcess, floors = relaxation.Floors)
        {
            var (sum, scale) = (Vector<double>.Zero, relaxation.Scale);
            for (var i = 0; i < rows; i += Vector<double>.Count)
            {
                var now = Vector.ConvertToDouble(Vector.Load(excess + i));
                var aboveFloor = (Vector.Load(price + i) * scale) - Vector.ConvertToDouble(Vector.Load(floors + i));
                var movable = Vector.GreaterThan(aboveFloor, Vector<double>.One);
                now = Vector.ConditionalSelect(movable, now, Vector.MaxNative(now, Vector<double>.Zero));
                sum += now * now;
            }

            return Vector.Sum(sum) + 1;
        }
    }

    /// <summary>
    /// The excess since the last call, times the distance moved: large while the prices travel, small once they circle.
    /// </summary>
    public double Progress()
    {
        double progress = 0;
        for (var i = 0; i < rows; i++)
        {
            progress += excessSums[i] * (Current.Rows[i] - marked[i]);
            (excessSums[i], marked[i]) = (0, Current.Rows[i]);
        }

        return progress;
    }

    public void Step(double length)
    {
        var shift = MoveRows(length);
        clusterSteps.Add(Current.Rows, moves, length);
        Project(shift);
        MoveCuts(length * CutStepShare);
        freshness = Freshness;
    }

    /// <summary>
    /// Returns an amount to take off every price. Raising all prices alike costs only the spare ports, which are few on paths and
    /// tours. Plain steps crawl along that ridge, so this takes a Newton step along it.
    /// </summary>
    private double MoveRows(double length)
    {
        fixed (double* price = Current.Rows, direction = drift, idle = idleDrift, sums = excessSums, move = moves)
        fixed (long* excess = relaxation.RowExcess, floors = relaxation.Floors)
        {
            var (unit, fresh, count) = (1 / relaxation.Scale, freshness, rows);
            Vector<double> sunk = default, sunkRows = default;
            for (var i = 0; i < count; i += Vector<double>.Count)
            {
                var now = Vector.ConvertToDouble(Vector.Load(excess + i));
                var average = (now * fresh) + (Vector.Load(direction + i) * (1 - fresh));
                var floor = Vector.ConvertToDouble(Vector.Load(floors + i)) * unit;
                var start = Vector.MaxNative(Vector.Load(price + i), floor);
                var moved = start + (average * length);
                (Vector.MaxNative(moved, floor) - start).Store(move + i);
                var below = Vector.As<long, double>(Vector.LessThan(moved, floor));
                sunk += below & (floor - moved);
                sunkRows += below & Vector<double>.One;
                average.Store(direction + i);
                moved.Store(price + i);
                (below & average).Store(idle + i);
                (Vector.Load(sums + i) + now).Store(sums + i);
            }

            return ((length * sparePorts) - Vector.Sum(sunk)) / (Vector.Sum(sunkRows) + 1);
        }
    }

    private void Project(double shift)
    {
        fixed (double* price = Current.Rows, mean = Mean.Rows)
        fixed (long* floors = relaxation.Floors)
        {
            var (unit, most, count) = (1 / relaxation.Scale, new Vector<double>(relaxation.MostPrice), rows);
            for (var i = 0; i < count; i += Vector<double>.Count)
            {
                var floor = Vector.ConvertToDouble(Vector.Load(floors + i)) * unit;
                var moved = Vector.MaxNative(Vector.MinNative(Vector.Load(price + i) - new Vector<double>(shift), most), floor);
                moved.Store(price + i);
                (Vector.Load(mean + i) + ((moved - Vector.Load(mean + i)) * MeanFreshness)).Store(mean + i);
            }
        }
    }

    /// <summary>A row whose price rests on its floor rises with the cut's, so its unused ports count against the cut.</summary>
    private void MoveCuts(double length)
    {
        var (cuts, prices, means, most) = (relaxation.Problem.Cuts, Current.Cuts, Mean.Cuts, relaxation.MostPrice);
        fixed (double* idle = idleDrift)
        {
            for (var c = 0; c < cuts.Length; c++)
            {
                cutDrift[c] += (relaxation.CutExcess[c] - cutDrift[c]) * freshness;
                var slope = cutDrift[c];
                foreach (var row in cuts[c].Handle)
                {
                    slope += idle[row];
                }

                prices[c] = double.MinNative(double.MaxNative(prices[c] + (slope * length), 0), most);
                means[c] += (prices[c] - means[c]) * MeanFreshness;
            }
        }
    }
}
