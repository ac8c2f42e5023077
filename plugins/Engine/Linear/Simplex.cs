using System.Runtime.Intrinsics;

namespace Workbench.Engine.Linear;

internal enum Outcome
{
    Optimal,

    /// <summary>The multipliers prove more than the ceiling that was given.</summary>
    AboveCeiling,

    /// <summary>It found a direction in which the multipliers prove ever more.</summary>
    Infeasible,

    /// <summary>It ran out of pivots.</summary>
    Unfinished,
}

/// <summary>
/// The dual simplex method for programs in whole numbers, with steepest edges and long steps. Every variable has two bounds, so
/// any basis is a start. Floating point only chooses the multipliers: <see cref="Bound"/> is exact for whichever it chose.
/// </summary>
/// <remarks>
/// Row i reads a·x + z = 0, where the slack z is variable number Columns + i, and its reduced cost is the row's multiplier. A basic
/// slack that has a multiplier is pinned to its lower bound until it leaves the basis or the multiplier has fallen to 0.
/// </remarks>
internal sealed partial class Simplex(CancellationToken cancellation)
{
    private const double PrimalTolerance = 1e-7;
    private const double DualTolerance = 1e-9;

    // Stands in for the bound that an inequality lacks. No bound is ever drawn from it.
    private const int FarSlack = 1 << 16;

    private const int MostRestarts = 6;

    private readonly Factors factors = new();
    private readonly SparseLines byRow = new();
    private readonly SparseLines byColumn = new();
    private readonly RowDifferences differences = new();

    // For each place of the basis. The places' own blocks are marked where one may be out of its bounds.
    private readonly BlockVector<Place> places = new();
    private readonly BlockVector<double> inverseRow = new();
    private readonly BlockVector<Vector256<double>> lanes = new();

    private Objective objective = null!;
    private Row[] rows = [];
    private int columnCount;
    private int rowCount;
    private long work;

    // For each variable. A side is 1 where it may rise from its bound, -1 where it may fall, and 0 where it is basic or fixed.
    private double[] lower = [];
    private double[] upper = [];
    private Status[] statuses = [];
    private double[] sides = [];
    private double[] reduced = [];
    private float[] storedWeights = [];

    // The variable at each place of the basis.
    private int[] basics = [];

    /// <summary>Roughly the entries that it has visited.</summary>
    public long Work => work + factors.Work;

    /// <summary>Called every so many pivots of a long solve.</summary>
    public Action? Interlude { get; set; }

    public long Pivots { get; private set; }

    private int VariableCount => columnCount + rowCount;

    /// <summary>Takes a program, with a basis to start from that need not be whole or regular.</summary>
    public void Load(Objective costs, ReadOnlySpan<Column> columns, ReadOnlySpan<Row> givenRows)
    {
        (objective, columnCount, rowCount) = (costs, columns.Length, givenRows.Length);
        Reserve();
        givenRows.CopyTo(rows);
        for (var j = 0; j < columnCount; j++)
        {
            (lower[j], upper[j], statuses[j], storedWeights[j]) =
                (columns[j].Lower, columns[j].Upper, columns[j].Status, columns[j].Weight);
            reduced[j] = 0;
        }

        byRow.Truncate(0);
        for (int i = 0, j = columnCount; i < rowCount; i++, j++)
        {
            (lower[j], upper[j]) = (-rows[i].Limit, -rows[i].Limit + (rows[i].IsEquation ? 0 : FarSlack));
            (statuses[j], storedWeights[j], reduced[j]) = (rows[i].Status, rows[i].Weight, FixedPoint.ToDouble(rows[i].Multiplier));
            foreach (var (column, factor) in rows[i].Terms)
            {
                byRow.Add(column, factor);
            }

            byRow.EndLine();
        }

        byColumn.Transpose(byRow, columnCount);
        rowWork = 0;
        work += (8 * byRow.Size) + (10 * VariableCount);
        Factor();
        LoadMultipliers();
        Recentre();
    }

    /// <summary>Writes the basis and the multipliers back, for a later <see cref="Load"/>.</summary>
    public void Store(Span<Column> columns, Span<Row> givenRows)
    {
        StoreWeights();
        for (var j = 0; j < columnCount; j++)
        {
            (columns[j].Status, columns[j].Weight) = (statuses[j], storedWeights[j]);
        }

        for (int i = 0, j = columnCount; i < rowCount; i++, j++)
        {
            (givenRows[i].Status, givenRows[i].Weight, givenRows[i].Multiplier) = (statuses[j], storedWeights[j], exact[j]);
        }
    }

    /// <summary>Pivots until the basis is optimal, or the bound passes a ceiling.</summary>
    public Outcome Solve(Int128 ceiling)
    {
        var (outcome, margin) = (Outcome.Unfinished, 0.01);
        for (var attempt = 0; attempt < MostRestarts; attempt++, margin *= 8)
        {
            var room = FixedPoint.ToDouble(ceiling - Bound());
            if (room < 0)
            {
                return Outcome.AboveCeiling;
            }

            outcome = Iterate(room + margin + (1e-12 * room), 1000 + (20 * rowCount), mayFactor: true);
            var flipped = Recentre();
            if (outcome is Outcome.Infeasible or Outcome.Unfinished || (outcome == Outcome.Optimal && !flipped))
            {
                return outcome;
            }
        }

        return Outcome.Unfinished;
    }

    /// <summary>Writes the value of each column, and then the slack of each row.</summary>
    public void CopyValues(Span<double> values)
    {
        for (var j = 0; j < VariableCount; j++)
        {
            values[j] = BoundValue(j);
        }

        for (var place = 0; place < rowCount; place++)
        {
            values[basics[place]] = places.Items[place].Value;
        }

        for (var j = columnCount; j < VariableCount; j++)
        {
            values[j] -= lower[j];
        }
    }

    private double BoundValue(int variable) => statuses[variable] == Status.AtUpper ? upper[variable] : lower[variable];

    private void SetStatus(int variable, Status status) => (statuses[variable], sides[variable]) =
        (status, status == Status.Basic || lower[variable] == upper[variable] ? 0 : status == Status.AtLower ? 1 : -1);

    private void StoreWeights()
    {
        for (var place = 0; place < rowCount; place++)
        {
            storedWeights[basics[place]] = (float)places.Items[place].Weight;
        }
    }

    /// <summary>Factors the basis, and says whether it had to be mended.</summary>
    private bool Factor()
    {
        factors.Factor(byColumn, rowCount, statuses, basics);
        var mended = false;
        foreach (var variable in basics.AsSpan(0, rowCount))
        {
            mended |= statuses[variable] != Status.Basic;
        }

        for (var j = 0; j < VariableCount; j++)
        {
            SetStatus(j, statuses[j] == Status.Basic ? Status.AtLower : statuses[j]);
        }

        for (var place = 0; place < rowCount; place++)
        {
            var variable = basics[place];
            SetStatus(variable, Status.Basic);
            reduced[variable] = variable >= columnCount && lower[variable] < upper[variable] ? Math.Max(0, reduced[variable]) : 0;
            var top = reduced[variable] > 0 ? lower[variable] : upper[variable];
            places[place] = new Place(0, lower[variable], top, mended ? 0 : storedWeights[variable]);
        }

        return mended;
    }

    private void ComputeValues()
    {
        for (var j = 0; j < columnCount; j++)
        {
            work += statuses[j] != Status.Basic && BoundValue(j) is not 0 and var value ? byColumn.Subtract(j, value, pivotRow) : 1;
        }

        for (int i = 0, j = columnCount; i < rowCount; i++, j++)
        {
            lanes[factors.PlaceOfRow[i]] = Vector256.CreateScalar(pivotRow[i] - (statuses[j] == Status.Basic ? 0 : BoundValue(j)));
        }

        factors.Solve(lanes);
        for (var place = 0; place < rowCount; place++)
        {
            places[place].Value = lanes[place][0];
        }

        pivotRow.Clear();
        lanes.Clear();
    }

    private void Reserve()
    {
        Scratch.Grow(ref rows, rowCount);
        Scratch.Grow(ref lower, VariableCount);
        Scratch.Grow(ref upper, VariableCount);
        Scratch.Grow(ref statuses, VariableCount);
        Scratch.Grow(ref sides, VariableCount);
        Scratch.Grow(ref reduced, VariableCount);
        Scratch.Grow(ref storedWeights, VariableCount);
        Scratch.Grow(ref exact, VariableCount);
        Scratch.Grow(ref candidates, VariableCount);
        Scratch.Grow(ref rowWeights, rowCount);
        Scratch.Grow(ref basics, rowCount);
        pivotRow.Reset(VariableCount);
        places.Reset(rowCount);
        inverseRow.Reset(rowCount);
        lanes.Reset(rowCount);
    }

    /// <summary>A basic variable. Its weight is the squared length of its row of the inverse, or 0 if that is not known.</summary>
    private record struct Place(double Value, double Lower, double Upper, double Weight);
}
