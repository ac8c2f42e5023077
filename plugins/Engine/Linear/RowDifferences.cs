namespace Workbench.Engine.Linear;

/// <summary>
/// The rows of a matrix, each long one less the earlier row that is most like it. Nested sets give long rows that differ little and
/// whose multiples mostly cancel, so a sum of rows is many times quicker this way.
/// </summary>
internal sealed class RowDifferences
{
    private const int LongRow = 24;

    private readonly SparseLines differences = new();
    private readonly BlockVector<double> dense = new();
    private int[] order = [];
    private int[] lengths = [];
    private int[] ranks = [];
    private int[] bases = [];
    private int[] shared = [];

    // How many rows are long.
    private int count;

    /// <summary>Finds the bases, and returns the work.</summary>
    public long Find(SparseLines byRow, SparseLines byColumn)
    {
        var (rows, work) = (byRow.Count, 0L);
        Scratch.Grow(ref order, rows);
        Scratch.Grow(ref lengths, rows);
        Scratch.Grow(ref ranks, rows);
        Scratch.Grow(ref bases, rows);
        Scratch.Grow(ref shared, rows);
        dense.Reset(byColumn.Count);
        count = 0;
        for (var row = 0; row < rows; row++)
        {
            (order[count], lengths[count], ranks[row], bases[row]) = (row, byRow.Indexes(row).Length, int.MaxValue, -1);
            count += lengths[count] >= LongRow ? 1 : 0;
        }

        Array.Sort(lengths, order, 0, count);
        for (var rank = 0; rank < count; rank++)
        {
            work += ChooseBase(byRow, byColumn, order[rank], rank);
        }

        differences.Truncate(0);
        for (var row = 0; row < rows; row++)
        {
            AddDifference(byRow, row);
        }

        return work + (4 * byRow.Size);
    }

    /// <summary>Adds to a vector the rows times some weights, which it clears. Returns the work.</summary>
    public int Combine(double[] weights, BlockVector<double> sum)
    {
        for (var rank = count - 1; rank >= 0; rank--)
        {
            if (bases[order[rank]] is >= 0 and var below)
            {
                weights[below] += weights[order[rank]];
            }
        }

        var work = count;
        for (var row = 0; row < differences.Count; row++)
        {
            work += Math.Abs(weights[row]) > 1e-11 ? differences.Subtract(row, -weights[row], sum) : 0;
            weights[row] = 0;
        }

        return work;
    }

    private int ChooseBase(SparseLines byRow, SparseLines byColumn, int row, int rank)
    {
        var columns = byRow.Indexes(row);
        var values = byRow.Values(row);
        var work = rank;

        // A sample of a row's entries is enough to tell which row shares most of them.
        var stride = 1 + (columns.Length / 32);
        for (var i = 0; i < columns.Length; i += stride)
        {
            var others = byColumn.Indexes(columns[i]);
            var theirs = byColumn.Values(columns[i]);
            for (var j = 0; j < others.Length; j++)
            {
                shared[others[j]] += ranks[others[j]] < rank && theirs[j] == values[i] ? stride : 0;
            }

            work += 2 * others.Length;
        }

        var saving = columns.Length / 4;
        for (var earlier = 0; earlier < rank; earlier++)
        {
            var other = order[earlier];
            var saved = (2 * Math.Min(shared[other], lengths[earlier])) - lengths[earlier];
            (bases[row], saving, shared[other]) = saved > saving ? (other, saved, 0) : (bases[row], saving, 0);
        }

        ranks[row] = rank;
        return work;
    }

    private void AddDifference(SparseLines byRow, int row)
    {
        byRow.Subtract(row, -1, dense);
        _ = bases[row] < 0 ? 0 : byRow.Subtract(bases[row], 1, dense);
        Collect(byRow.Indexes(row));
        Collect(bases[row] < 0 ? [] : byRow.Indexes(bases[row]));
        differences.EndLine();
    }

    private void Collect(ReadOnlySpan<int> columns)
    {
        foreach (var column in columns)
        {
            if (dense[column] != 0)
            {
                differences.Add(column, dense[column]);
                dense[column] = 0;
            }
        }
    }
}
