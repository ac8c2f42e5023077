using System.Runtime.Intrinsics;

namespace Workbench.Engine.Linear;

/// <summary>
/// A basis as triangular factors, with a product of elementary matrices for the exchanges since. Rows and basic variables are both
/// numbered by their place in the order of elimination.
/// </summary>
internal sealed class Factors
{
    private const double Negligible = 1e-12;
    private const int Width = BlockVector<double>.Width;

    private readonly Elimination elimination = new();
    private readonly SparseLines lowerColumns = new();
    private readonly SparseLines lowerRows = new();
    private readonly SparseLines upperColumns = new();
    private readonly SparseLines upperRows = new();
    private readonly SparseLines inSlackRows = new();
    private readonly SparseLines exchanges = new();
    private double[] inverses = [];
    private int[] exchangePlaces = [];
    private double[] exchangeInverses = [];
    private int[] candidates = [];
    private int[] placeOfCandidate = [];
    private int[] placeOfRow = [];
    private int[] rowAt = [];
    private int size;
    private int slacks;
    private long work;

    public long Work => work + elimination.Work;

    public int[] PlaceOfRow => placeOfRow;

    public int[] RowAt => rowAt;

    public int Exchanges => exchanges.Count;

    /// <summary>Whether the exchanges have come to cost more than factoring afresh would.</summary>
    public bool IsStale => exchanges.Count >= 80 + (size / 32) || exchanges.Size > 4 * (size + lowerRows.Size + upperRows.Size);

    /// <summary>
    /// Factors the basic variables and lists them by place. The matrix's columns are followed by a slack for each row. Variables that
    /// depend on the others are left out, and slacks fill the places that remain.
    /// </summary>
    public void Factor(SparseLines matrix, int rows, ReadOnlySpan<Status> statuses, int[] basics)
    {
        Prepare(rows, matrix.Count);
        var place = 0;
        for (var row = 0; row < size; row++)
        {
            placeOfRow[row] = -1;
            if (statuses[matrix.Count + row] == Status.Basic)
            {
                Seat(row, matrix.Count + row, 1);
            }
        }

        slacks = place;
        Load(matrix, statuses);
        for (var (row, column) = elimination.Choose(); row >= 0; (row, column) = elimination.Choose())
        {
            placeOfCandidate[column] = place;
            Seat(row, candidates[column], elimination.Pivot(row, column, lowerColumns, upperRows));
        }

        for (var row = 0; place < size; row++)
        {
            if (placeOfRow[row] < 0)
            {
                Seat(row, matrix.Count + row, 1);
                lowerColumns.EndLine();
                upperRows.EndLine();
            }
        }

        lowerColumns.Renumber(placeOfRow);
        lowerRows.Transpose(lowerColumns, size);
        upperRows.Renumber(placeOfCandidate);
        upperColumns.Transpose(upperRows, size + 1);
        work += (20 * size) + (4 * (lowerRows.Size + upperRows.Size));

        void Seat(int row, int variable, double pivot)
        {
            (placeOfRow[row], rowAt[place], basics[place], inverses[place]) = (place, row, variable, 1 / pivot);
            place++;
        }
    }

    /// <summary>Multiplies four vectors by the basis's inverse.</summary>
    public void Solve(BlockVector<Vector256<double>> vectors)
    {
        var (v, steps, tiny) = (vectors.Items, exchanges.Count, Vector256.Create(Negligible));
        for (var first = vectors.From(slacks & -Width); first < size; first = vectors.From(first + Width), steps += Width)
        {
            for (int place = first, end = vectors.End(first); place < end; place++)
            {
                steps += Vector256.GreaterThanAny(Vector256.Abs(v[place]), tiny) ? lowerColumns.Subtract(place, v[place], vectors) : 0;
            }
        }

        for (var first = vectors.Before(size); first >= (slacks & -Width); first = vectors.Before(first), steps += Width)
        {
            for (var place = vectors.End(first) - 1; place >= first; place--)
            {
                if (Vector256.GreaterThanAny(Vector256.Abs(v[place]), tiny))
                {
                    steps += upperColumns.Subtract(place, v[place] *= inverses[place], vectors);
                }
            }
        }

        for (var i = 0; i < exchanges.Count; i++)
        {
            if (Vector256.GreaterThanAny(Vector256.Abs(v[exchangePlaces[i]]), tiny))
            {
                steps += exchanges.Subtract(i, v[exchangePlaces[i]] *= exchangeInverses[i], vectors);
            }
        }

        work += steps;
    }

    /// <summary>Multiplies a row vector by the basis's inverse.</summary>
    public void SolveTransposed(BlockVector<double> vector)
    {
        var (v, steps) = (vector.Items, exchanges.Count + (exchanges.Size / 2));
        for (var i = exchanges.Count - 1; i >= 0; i--)
        {
            if ((v[exchangePlaces[i]] - exchanges.Dot(i, v)) * exchangeInverses[i] is var value && value != v[exchangePlaces[i]])
            {
                vector[exchangePlaces[i]] = value;
            }
        }

        for (var first = vector.From(0); first < size; first = vector.From(first + Width), steps += Width)
        {
            for (int place = first, end = vector.End(first); place < end; place++)
            {
                steps += Math.Abs(v[place]) > Negligible ? upperRows.Subtract(place, v[place] *= inverses[place], vector) : 0;
            }
        }

        for (var first = vector.Before(size); first >= (slacks & -Width); first = vector.Before(first), steps += Width)
        {
            for (var place = vector.End(first) - 1; place >= first; place--)
            {
                steps += Math.Abs(v[place]) > Negligible ? lowerRows.Subtract(place, v[place], vector) : 0;
            }
        }

        work += steps;
    }

    /// <summary>Notes an entry of the solved column that enters the basis, apart from its pivot.</summary>
    public void AddToExchange(int place, double value) => exchanges.Add(place, value);

    public void EndExchange(int place, double pivot)
    {
        Scratch.Grow(ref exchangePlaces, exchanges.Count + 1);
        Scratch.Grow(ref exchangeInverses, exchanges.Count + 1);
        (exchangePlaces[exchanges.Count], exchangeInverses[exchanges.Count]) = (place, 1 / pivot);
        exchanges.EndLine();
    }

    /// <summary>Takes back all exchanges but the first.</summary>
    public void KeepExchanges(int count) => exchanges.Truncate(count);

    private void Prepare(int rows, int columns)
    {
        size = rows;
        Scratch.Grow(ref inverses, size);
        Scratch.Grow(ref placeOfRow, size);
        Scratch.Grow(ref rowAt, size);
        Scratch.Grow(ref candidates, columns);
        Scratch.Grow(ref placeOfCandidate, columns);
        elimination.Reset(size, columns);
        lowerColumns.Truncate(0);
        upperRows.Truncate(0);
        inSlackRows.Truncate(0);
        exchanges.Truncate(0);
    }

    /// <summary>The rows of basic slacks need no elimination, and go straight into the upper factor.</summary>
    private void Load(SparseLines matrix, ReadOnlySpan<Status> statuses)
    {
        for (var variable = 0; variable < matrix.Count; variable++)
        {
            if (statuses[variable] != Status.Basic)
            {
                continue;
            }

            // A variable that never finds a pivot has its entries sent to the spare place.
            var column = elimination.NewColumn();
            (candidates[column], placeOfCandidate[column]) = (variable, size);
            var rows = matrix.Indexes(variable);
            var values = matrix.Values(variable);
            for (var i = 0; i < rows.Length; i++)
            {
                if (placeOfRow[rows[i]] >= 0)
                {
                    inSlackRows.Add(placeOfRow[rows[i]], values[i]);
                }
                else
                {
                    elimination.Add(rows[i], column, values[i]);
                }
            }

            inSlackRows.EndLine();
        }

        upperRows.Transpose(inSlackRows, slacks);
        for (var place = 0; place < slacks; place++)
        {
            lowerColumns.EndLine();
        }

        elimination.Begin();
    }
}
