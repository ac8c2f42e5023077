using System.Runtime.CompilerServices;
using Workbench.Engine.Linear;

namespace Workbench.Engine.Exact;

/// <summary>A constraint that has a row, and for how many rounds it has been slack.</summary>
/// <param name="Side">The node that a branch made with it, or 0 for a cut. Only cuts are ever dropped.</param>
internal record struct Active(Constraint Constraint, Form Form, int Side, int Idle = 0);

/// <summary>
/// The linear program of one node, with its last basis. Its rows are the core's equations and then the constraints. An open edge
/// is in the core, or outside it and priced from time to time, or else ruled out.
/// </summary>
internal sealed class Formulation(LinearCore core, int[] outside, Column[] columns)
{
    // A tight row ages by 1 in each idle round, and a slack one by more.
    private const int MostIdle = 5;
    private const int SlackAge = 3;

    private Row[] rows = core.Equations[..];
    private Active[] actives = [];

    public LinearCore Core { get; private set; } = core;

    /// <summary>In rising order. Nodes share it, so it is replaced and never changed.</summary>
    public int[] Outside { get; set; } = outside;

    public Column[] Columns { get; private set; } = columns;

    public int Count { get; private set; }

    public int Equations => Core.Equations.Length;

    public Span<Row> Rows => rows.AsSpan(0, Equations + Count);

    public Span<Active> Actives => actives.AsSpan(0, Count);

    /// <summary>Roughly the memory that it takes, apart from what it may share with its parent.</summary>
    public long Bytes =>
        (Columns.Length * Unsafe.SizeOf<Column>()) + (Rows.Length * Unsafe.SizeOf<Row>()) + (Count * Unsafe.SizeOf<Active>());

    public Formulation Clone() => new(Core, Outside, Columns[..]) { rows = Rows.ToArray(), actives = Actives.ToArray(), Count = Count };

    public void Add(Constraint constraint, Form form, int side = 0)
    {
        Scratch.Grow(ref rows, Equations + Count + 1);
        Scratch.Grow(ref actives, Count + 1);
        (rows[Equations + Count], actives[Count]) =
            (new Row(form.Terms, form.Limit, IsEquation: false), new Active(constraint, form, side));
        Count++;
    }

    public void RemoveLast(int count) => Count -= count;

    /// <summary>
    /// Drops the cuts that have had no part in the bound for some rounds. Among ties, one that is still tight may have one soon.
    /// </summary>
    public void Age(ReadOnlySpan<double> values)
    {
        var slacks = values[(Columns.Length + Equations)..];
        var kept = 0;
        for (var i = 0; i < Count; i++)
        {
            var (row, active) = (rows[Equations + i], actives[i]);
            active.Idle = row.Binds ? 0 : active.Idle + (slacks[i] > 1e-6 ? SlackAge : 1);
            (rows[Equations + kept], actives[kept]) = (row, active);
            kept += active.Idle <= MostIdle || active.Side > 0 ? 1 : 0;
        }

        Count = kept;
    }

    /// <summary>
    /// The equations' multipliers as they would be if no row had potentials. An edge's reduced cost is its cost, these for its ends,
    /// and twice each constraint's multiplier times its factor.
    /// </summary>
    public Int128[] PlainMultipliers()
    {
        var multipliers = new Int128[Equations];
        for (var i = 0; i < multipliers.Length; i++)
        {
            multipliers[i] = rows[i].Multiplier;
        }

        AddPotentials(multipliers, -1);
        return multipliers;
    }

    /// <summary>
    /// Moves to a core without the edges that are ruled out, and with some from outside. The multipliers keep their meaning.
    /// </summary>
    public void Renew(ReadOnlySpan<int> entering, Residue residue, double[] nudges, FormWriter writer)
    {
        var (k, multipliers) = (residue.VertexCount, PlainMultipliers());
        var (edges, columns, count) = (new int[Core.Edges.Length + entering.Length], new Column[Columns.Length + entering.Length], 0);
        Array.Copy(Columns, columns, k);
        for (var i = 0; i < edges.Length; i++)
        {
            var isOld = i < Core.Edges.Length;
            (edges[count], columns[k + count]) = isOld
                ? (Core.Edges[i], Columns[k + i])
                : (entering[i - Core.Edges.Length], new Column(0, 1));
            count += columns[k + count] is { Upper: 0, Status: not Status.Basic } ? 0 : 1;
        }

        (Core, Columns) = (new LinearCore(residue, edges[..count], columns, nudges), columns[..(k + count)]);
        for (var i = 0; i < Count; i++)
        {
            var form = actives[i].Form = writer.Write(actives[i].Constraint, Core);
            (rows[Equations + i].Terms, rows[Equations + i].Limit) = (form.Terms, form.Limit);
        }

        for (var i = 0; i < Equations; i++)
        {
            (rows[i].Terms, rows[i].Limit) = (Core.Equations[i].Terms, Core.Equations[i].Limit);
        }

        SetPlainMultipliers(multipliers);
    }

    /// <summary>The reverse of <see cref="PlainMultipliers"/>. It uses up the array.</summary>
    public void SetPlainMultipliers(Int128[] multipliers)
    {
        AddPotentials(multipliers, 1);
        for (var i = 0; i < Equations; i++)
        {
            rows[i].Multiplier = multipliers[i];
        }
    }

    private void AddPotentials(Int128[] multipliers, int sign)
    {
        for (var i = 0; i < Count; i++)
        {
            var (form, multiplier) = (actives[i].Form, sign * rows[Equations + i].Multiplier);
            foreach (var (v, potential) in multiplier == 0 ? [] : form.Potentials)
            {
                multipliers[v] += multiplier * potential;
            }

            multipliers[^1] += multiplier * form.Level;
        }
    }
}
