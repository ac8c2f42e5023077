namespace Workbench.Engine.Linear;

// The multipliers and the reduced costs in whole numbers. Pivoting starts from these each time, so its rounding errors never
// outlast a solve, and a cost of 1 still tells beside one of 10^12.
internal sealed partial class Simplex
{
    // A correction this large leaves errors that need another.
    private const double RoughCorrection = 1e5;
    private const int MostCorrections = 4;
    private const double FlipTolerances = 50;

    private Int128[] exact = [];

    /// <summary>A column's cost plus the multipliers times its factors. Past the columns, it is a row's multiplier.</summary>
    public Int128 ReducedCost(int variable) => exact[variable];

    /// <summary>No point that obeys the rows and the bounds costs less. It first clears any multiplier of the wrong sign.</summary>
    public Int128 Bound()
    {
        for (var i = 0; i < rowCount; i++)
        {
            if (!rows[i].IsEquation && exact[columnCount + i] < 0)
            {
                Shift(i, -exact[columnCount + i]);
            }
        }

        Int128 bound = 0;
        for (var j = 0; j < VariableCount; j++)
        {
            var at = (long)(exact[j] < 0 ? upper[j] : lower[j]);
            bound += at == 0 ? 0 : exact[j] * at;
        }

        work += 2 * VariableCount;
        return bound;
    }

    /// <summary>Adds to a row's multiplier.</summary>
    public void Shift(int row, Int128 change)
    {
        var most = FixedPoint.Of((long)FixedPoint.MostMultiplier);
        change = Int128.Clamp(exact[columnCount + row] + change, -most, most) - exact[columnCount + row];
        exact[columnCount + row] += change;
        foreach (var (column, factor) in rows[row].Terms)
        {
            exact[column] += change * factor;
        }

        work += 2 * rows[row].Terms.Length;
    }

    /// <summary>
    /// After <see cref="Outcome.Infeasible"/>, moves the multipliers far enough to pass a ceiling. Only a load may follow.
    /// </summary>
    public void FollowRay(Int128 ceiling)
    {
        var length = 2 * (ray.Start + ((Math.Max(0, FixedPoint.ToDouble(ceiling - Bound())) + 1) / ray.Slope));
        InvertRow(ray.Place);
        ShiftAll(-ray.Sign * length);
    }

    private void LoadMultipliers()
    {
        for (var j = 0; j < VariableCount; j++)
        {
            exact[j] = j < columnCount ? FixedPoint.Of(objective.Costs[j]) : 0;
        }

        for (var i = 0; i < rowCount; i++)
        {
            if (rows[i].Multiplier != 0)
            {
                Shift(i, rows[i].Multiplier);
            }
        }
    }

    /// <summary>
    /// Makes the multipliers those of the basis, and moves each other variable to its cheaper bound. Says whether any moved.
    /// </summary>
    private bool Recentre()
    {
        for (var pass = 0; pass < MostCorrections && Correct() > RoughCorrection; pass++)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        var flipped = false;
        for (var j = 0; j < VariableCount; j++)
        {
            reduced[j] = sides[j] != 0 ? Nudged(j) : statuses[j] == Status.Basic ? reduced[j] : 0;
            if (reduced[j] * sides[j] < -FlipTolerances * DualTolerance)
            {
                SetStatus(j, sides[j] > 0 ? Status.AtUpper : Status.AtLower);
                flipped = true;
            }
            else if (reduced[j] * sides[j] < 0)
            {
                reduced[j] = 0;
            }
        }

        work += 4 * VariableCount;
        ComputeValues();
        return flipped;
    }

    /// <summary>Brings the reduced costs of the basic variables nearer to 0, and returns the greatest that it found.</summary>
    private double Correct()
    {
        var greatest = 0.0;
        for (var place = 0; place < rowCount; place++)
        {
            var variable = basics[place];
            inverseRow[place] = lower[variable] == upper[variable] ? 0 : Nudged(variable) - reduced[variable];
            greatest = Math.Max(greatest, Math.Abs(inverseRow[place]));
        }

        if (greatest > 4 * DualTolerance)
        {
            factors.SolveTransposed(inverseRow);
            ShiftAll(-1);
        }

        foreach (var variable in basics.AsSpan(0, rowCount))
        {
            if (variable >= columnCount && !rows[variable - columnCount].IsEquation && reduced[variable] == 0 && exact[variable] != 0)
            {
                Shift(variable - columnCount, -exact[variable]);
            }
        }

        return greatest;
    }

    private void ShiftAll(double length)
    {
        for (var place = 0; place < rowCount; place++)
        {
            if (Math.Abs(inverseRow.Items[place]) > 1e-12)
            {
                Shift(factors.RowAt[place], FixedPoint.Nearest(length * inverseRow.Items[place]));
            }
        }
    }

    private double Nudged(int variable) => FixedPoint.ToDouble(exact[variable]) + (variable < columnCount ? objective.Nudges[variable] : 0);
}
