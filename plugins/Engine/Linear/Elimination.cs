namespace Workbench.Engine.Linear;

/// <summary>
/// The part of a sparse matrix that Gaussian elimination has not yet reached. Pivots are chosen by Markowitz's rule, to keep it sparse.
/// Columns hold the values. A row only lists the columns that have had an entry in it.
/// </summary>
internal sealed class Elimination
{
    private const double LeastPivotShare = 0.1;
    private const double LeastPivot = 1e-9;
    private const double Negligible = 1e-13;
    private const int Candidates = 4;

    private readonly CountLists columnsByCount = new();
    private readonly CountLists rowsByCount = new();
    private Entry[][] columns = [];
    private int[][] rows = [];
    private int[] columnCounts = [];
    private int[] rowLengths = [];
    private int[] rowCounts = [];
    private double[] factors = [];
    private int[] visits = [];
    private int columnCount;
    private int rowCount;
    private int visit;

    public long Work { get; private set; }

    public void Reset(int rowTotal, int mostColumns)
    {
        (rowCount, columnCount, visit) = (rowTotal, 0, 0);
        Scratch.Grow(ref columns, mostColumns);
        Scratch.Grow(ref columnCounts, mostColumns);
        Scratch.Grow(ref rows, rowCount);
        Scratch.Grow(ref rowLengths, rowCount);
        Scratch.Grow(ref rowCounts, rowCount);
        Scratch.Grow(ref factors, rowCount);
        Scratch.Grow(ref visits, rowCount);
        Array.Clear(rowLengths, 0, rowCount);
        Array.Clear(rowCounts, 0, rowCount);
        Array.Clear(visits, 0, rowCount);
    }

    public int NewColumn()
    {
        columns[columnCount] ??= new Entry[8];
        columnCounts[columnCount] = 0;
        return columnCount++;
    }

    public void Add(int row, int column, double value)
    {
        Scratch.Grow(ref columns[column], columnCounts[column] + 1);
        columns[column][columnCounts[column]++] = new Entry(row, value);
        rows[row] ??= new int[8];
        Scratch.Grow(ref rows[row], rowLengths[row] + 1);
        rows[row][rowLengths[row]++] = column;
        rowCounts[row]++;
    }

    /// <summary>Call it once all entries are added.</summary>
    public void Begin()
    {
        columnsByCount.Reset(columnCount, Math.Max(rowCount, columnCount));
        rowsByCount.Reset(rowCount, Math.Max(rowCount, columnCount));
        for (var column = 0; column < columnCount; column++)
        {
            columnsByCount.File(column, columnCounts[column]);
        }

        for (var row = 0; row < rowCount; row++)
        {
            rowsByCount.File(row, rowCounts[row]);
        }
    }

    /// <summary>The next pivot. Its row is -1 if none is left.</summary>
    public (int Row, int Column) Choose()
    {
        var (best, seen) = (new Choice(-1, -1, long.MaxValue), 0);
        for (var count = 1; count <= Math.Max(rowCount, columnCount); count++)
        {
            var least = (long)(count - 1) * (count - 1);
            for (var column = columnsByCount.First(count); column >= 0; column = columnsByCount.After(column))
            {
                Consider(column, -1, ref best);
                if (best.Row >= 0 && (best.Fill <= least || ++seen >= Candidates))
                {
                    return (best.Row, best.Column);
                }
            }

            for (var row = rowsByCount.First(count); row >= 0; row = rowsByCount.After(row))
            {
                foreach (var column in rows[row].AsSpan(0, rowLengths[row]))
                {
                    if (columnCounts[column] > 0 && (long)(count - 1) * (columnCounts[column] - 1) < best.Fill)
                    {
                        Consider(column, row, ref best);
                    }
                }

                if (best.Row >= 0 && (best.Fill <= least + count - 1 || ++seen >= Candidates))
                {
                    return (best.Row, best.Column);
                }
            }
        }

        return (best.Row, best.Column);
    }

    /// <summary>Eliminates with a pivot and returns it. The multipliers go to a new line of one factor, and its row to the other.</summary>
    public double Pivot(int row, int column, SparseLines lower, SparseLines upper)
    {
        var pivot = Take(column, row);
        var below = columns[column].AsSpan(0, columnCounts[column]);
        columnCounts[column] = 0;
        columnsByCount.Remove(column);
        rowsByCount.Remove(row);
        foreach (var (other, value) in below)
        {
            lower.Add(other, factors[other] = value / pivot);
            rowCounts[other]--;
        }

        foreach (var target in rows[row].AsSpan(0, rowLengths[row]))
        {
            if (Take(target, row) is not 0 and var value)
            {
                upper.Add(target, value);
                Update(target, value, below);
                columnsByCount.File(target, columnCounts[target]);
            }
        }

        foreach (var (other, _) in below)
        {
            factors[other] = 0;
            rowsByCount.File(other, rowCounts[other]);
        }

        lower.EndLine();
        upper.EndLine();
        return pivot;
    }

    /// <summary>Looks at a column's entry in one row, or in every row if that is -1.</summary>
    private void Consider(int column, int onlyRow, ref Choice best)
    {
        var entries = columns[column].AsSpan(0, columnCounts[column]);
        var largest = 0.0;
        foreach (var entry in entries)
        {
            largest = double.MaxNative(largest, Math.Abs(entry.Value));
        }

        var least = Math.Max(LeastPivot, LeastPivotShare * largest);
        foreach (var (row, value) in entries)
        {
            var fill = (long)(rowCounts[row] - 1) * (entries.Length - 1);
            if ((onlyRow < 0 || row == onlyRow) && fill < best.Fill && Math.Abs(value) >= least)
            {
                best = new Choice(row, column, fill);
            }
        }

        Work += entries.Length;
    }

    /// <summary>Removes a column's entry in a row, and returns its value, or 0 if it has none.</summary>
    private double Take(int column, int row)
    {
        var entries = columns[column].AsSpan(0, columnCounts[column]);
        for (var i = 0; i < entries.Length; i++)
        {
            if (entries[i].Row == row)
            {
                var value = entries[i].Value;
                entries[i] = entries[--columnCounts[column]];
                return value;
            }
        }

        return 0;
    }

    private void Update(int column, double value, ReadOnlySpan<Entry> below)
    {
        Work += 4 + columnCounts[column] + below.Length;
        if (below.IsEmpty)
        {
            return;
        }

        var (entries, kept) = (columns[column], 0);
        visit++;
        foreach (var (row, old) in entries.AsSpan(0, columnCounts[column]))
        {
            var changed = old - (factors[row] * value);
            visits[row] = visit;
            if (Math.Abs(changed) > Negligible)
            {
                entries[kept++] = new Entry(row, changed);
            }
            else
            {
                rowCounts[row]--;
            }
        }

        columnCounts[column] = kept;
        foreach (var (row, _) in below)
        {
            if (visits[row] != visit && Math.Abs(factors[row] * value) > Negligible)
            {
                Add(row, column, -factors[row] * value);
            }
        }
    }

    private readonly record struct Entry(int Row, double Value);

    private readonly record struct Choice(int Row, int Column, long Fill);
}
