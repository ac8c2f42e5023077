using Workbench.Engine.Linear;

namespace Workbench.Engine.Exact;

/// <summary>
/// Solves one node's linear program, and draws from its multipliers all that the search claims: a bound over every open edge, in or
/// outside the core, and the edges and degrees that no tree under a ceiling can have. Both are summed in whole numbers.
/// </summary>
internal sealed class LinearBound(Residue residue, double[] nudges, FormWriter writer, SearchLog? log, CancellationToken cancellation)
{
    // An edge outside enters if it would gain more than this many grains, divided among the vertices.
    private const double LeastGain = 0.1;

    private Int128[] outsideCosts = [];
    private int[]? entering;
    private int[] starts = [];
    private double[] values = [];
    private long work;

    public Simplex Simplex { get; } = new(cancellation);

    public Formulation Formulation { get; set; } = null!;

    /// <summary>The node's number in the certificate.</summary>
    public int Node { get; set; }

    /// <summary>The columns' values and then the rows' slacks.</summary>
    public double[] Values => values;

    /// <summary>The bound on the core alone after <see cref="Solve"/>, and on all open edges after <see cref="Price"/>.</summary>
    public Int128 Value { get; private set; }

    public long Work => work + Simplex.Work;

    /// <summary>It stops early only well above the ceiling, since pricing may take a little off again.</summary>
    public Outcome Solve(Int128 ceiling)
    {
        Simplex.Load(Formulation.Core.Objective, Formulation.Columns, Formulation.Rows);
        var outcome = Simplex.Solve(ceiling + FixedPoint.Nearest(2 * LeastGain));
        Simplex.Store(Formulation.Columns, Formulation.Rows);
        Scratch.Grow(ref values, Formulation.Columns.Length + Formulation.Rows.Length);
        Simplex.CopyValues(values);
        if (outcome == Outcome.Infeasible)
        {
            Simplex.FollowRay(ceiling);
        }

        Value = Simplex.Bound();
        return outcome;
    }

    /// <summary>
    /// Prices the edges outside the core. Unless the bound then passes the ceiling, it rules out what would pass it, and picks the
    /// most promising edges for <see cref="Renew"/>. Returns how many it picked.
    /// </summary>
    public int Price(Int128 ceiling)
    {
        var stored = Formulation;
        var (outside, tolerance) = (stored.Outside, FixedPoint.Nearest(LeastGain / residue.VertexCount));
        var least = outside.Length == 0 ? 0 : PriceOutside();
        if (least < 0 && least >= -tolerance)
        {
            // The nudges leave ties outside a little negative, and they may be very many. Raising every price clears them cheaply.
            for (var i = 0; i < stored.Equations; i++)
            {
                Simplex.Shift(i, (1 - least) / 2);
            }

            Value = Simplex.Bound();
            foreach (ref var cost in outsideCosts.AsSpan(0, outside.Length))
            {
                cost += 2 * ((1 - least) / 2);
            }
        }

        foreach (var cost in outsideCosts.AsSpan(0, outside.Length))
        {
            Value += cost < 0 ? cost : 0;
        }

        log?.Step(Node, Proof());
        if (Value > ceiling)
        {
            return 0;
        }

        var dead = Fix(ceiling - Value);
        var picked = Sift(ceiling - Value, least < -tolerance ? -tolerance / 4 : Int128.MinValue);
        entering = picked.Length > 0 || 4 * dead > stored.Core.Edges.Length ? picked : null;
        return picked.Length;
    }

    /// <summary>Moves to a new core, if the last pricing called for one. It must follow each pricing that leaves the node open.</summary>
    public void Renew()
    {
        if (entering is not null)
        {
            Formulation.Renew(entering, residue, nudges, writer);
            entering = null;
        }
    }

    /// <summary>Takes every edge outside into the core.</summary>
    public void TakeAll()
    {
        Formulation.Renew(Formulation.Outside, residue, nudges, writer);
        Formulation.Outside = [];
    }

    /// <summary>The formulation with the multipliers that gave <see cref="Value"/>. It is no start for another solve.</summary>
    private Formulation Proof()
    {
        var proof = Formulation.Clone();
        Simplex.Store(proof.Columns, proof.Rows);
        return proof;
    }

    /// <summary>Finds the reduced cost of each edge outside, and returns the least.</summary>
    private Int128 PriceOutside()
    {
        var (proof, outside) = (Proof(), Formulation.Outside);
        var (prices, ends) = (proof.PlainMultipliers(), residue.Ends);
        Scratch.Grow(ref outsideCosts, outside.Length);
        Scratch.Grow(ref starts, residue.VertexCount + 1);
        for (int u = 0, i = 0; u < residue.VertexCount; starts[++u] = i)
        {
            for (; i < outside.Length && ends[outside[i]].U == u; i++)
            {
                outsideCosts[i] = FixedPoint.Of(residue.Costs[outside[i]]) + prices[u] + prices[ends[outside[i]].V];
            }
        }

        for (var i = 0; i < proof.Count; i++)
        {
            if (proof.Rows[proof.Equations + i].Multiplier is var multiplier && multiplier != 0)
            {
                cancellation.ThrowIfCancellationRequested();
                Charge(proof.Actives[i].Constraint, 2 * multiplier, outside);
            }
        }

        var least = Int128.MaxValue;
        foreach (var cost in outsideCosts.AsSpan(0, outside.Length))
        {
            least = Int128.Min(least, cost);
        }

        work += 10L * outside.Length;
        return least;
    }

    private void Charge(Constraint constraint, Int128 multiplier, int[] outside)
    {
        var (ends, isInner) = (residue.Ends, constraint.IsInner);
        for (var place = 0; place < (isInner ? constraint.Members.Length : residue.VertexCount); place++)
        {
            var u = isInner ? constraint.Members[place] : place;
            for (var i = starts[u]; i < starts[u + 1]; i++)
            {
                if (constraint.Factor(outside[i], u, ends[outside[i]].V) is not 0 and var factor)
                {
                    outsideCosts[i] += factor == 1 ? multiplier : multiplier * factor;
                }
            }

            work += 1 + (2 * (starts[u + 1] - starts[u]));
        }
    }

    /// <summary>Narrows each column to the values that cost no more than the gap, and counts the edges that are ruled out.</summary>
    private int Fix(Int128 gap)
    {
        var (columns, dead) = (Formulation.Columns, 0);
        for (var j = 0; j < columns.Length; j++)
        {
            ref var column = ref columns[j];
            var cost = Simplex.ReducedCost(j);
            while (column.Lower < column.Upper && Int128.Abs(cost) * (column.Upper - column.Lower) > gap)
            {
                (column.Lower, column.Upper) = cost > 0 ? (column.Lower, column.Upper - 1) : (column.Lower + 1, column.Upper);
            }

            dead += j >= residue.VertexCount && column is { Upper: 0, Status: not Status.Basic } ? 1 : 0;
        }

        work += 3 * columns.Length;
        return dead;
    }

    /// <summary>Drops the edges outside that cost more than the gap, and takes out each vertex's cheapest one below a limit.</summary>
    private int[] Sift(Int128 gap, Int128 limit)
    {
        var (outside, cheapest) = (Formulation.Outside, new int[residue.VertexCount]);
        Array.Fill(cheapest, -1);
        for (var i = 0; i < outside.Length; i++)
        {
            if (outsideCosts[i] < limit)
            {
                // The end with the dearer choice so far takes it, which spreads a crowd of equal edges over its vertices.
                var (u, v) = residue.Ends[outside[i]];
                var end = cheapest[u] < 0 || (cheapest[v] >= 0 && outsideCosts[cheapest[u]] > outsideCosts[cheapest[v]]) ? u : v;
                cheapest[end] = cheapest[end] < 0 || outsideCosts[i] < outsideCosts[cheapest[end]] ? i : cheapest[end];
            }
        }

        var (entering, kept, count) = (new List<int>(), new int[outside.Length], 0);
        for (var i = 0; i < outside.Length; i++)
        {
            var (u, v) = residue.Ends[outside[i]];
            if (cheapest[u] == i || cheapest[v] == i)
            {
                entering.Add(outside[i]);
            }
            else if (outsideCosts[i] <= gap)
            {
                kept[count++] = outside[i];
            }
        }

        Formulation.Outside = count < outside.Length ? kept[..count] : outside;
        return [.. entering];
    }
}
