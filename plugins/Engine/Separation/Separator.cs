using Workbench.Engine.Exact;
using Workbench.Toolkit;

namespace Workbench.Engine.Separation;

/// <summary>Looks for constraints that a solution breaks, and gives the best of them rows.</summary>
internal sealed class Separator
{
    private const double LeastExcess = 0.01;
    private const int PoolSize = 2000;
    private const double MostCosine = 0.9;
    private const double CutsPerVertex = 0.15;
    private const double SetsPerEdge = 3;

    private readonly Residue residue;
    private readonly FormWriter writer;
    private readonly ParityMatrix matrix = new();
    private readonly SetShaper shaper;
    private readonly CutDraft draft;
    private readonly CombSearch combs;
    private readonly FaceSearch faces;
    private readonly LevelSets levels;
    private readonly CutPool pool;
    private readonly List<Constraint> found = [];
    private readonly HashSet<ulong> seen = [];
    private SplitMix random;
    private long work;

    public Separator(Residue residue, FormWriter writer, ulong seed)
    {
        (this.residue, this.writer, random) = (residue, writer, new SplitMix(seed));
        (shaper, draft, pool) = (new SetShaper(residue), new CutDraft(residue), new CutPool(residue, PoolSize));
        levels = new LevelSets(residue);
        (combs, faces) = (new CombSearch(residue, matrix, shaper, draft), new FaceSearch(residue, matrix, draft));
    }

    public long Work => work + matrix.Work + shaper.Work + draft.Work + faces.Work + pool.Work + levels.Work;

    /// <summary>Whether the last solution broke so many subtour constraints that parity cuts had to wait.</summary>
    public bool FoundManySubtours { get; private set; }

    public void Remember(Active active) => pool.Use(active.Constraint, active.Form);

    /// <summary>Adds rows, and returns how many. With no passes it looks for subtours alone.</summary>
    public int AddCuts(Support support, LinearBound bound, int passes, bool stalled)
    {
        var (formulation, most) = (bound.Formulation, 20 + (int)(CutsPerVertex * residue.VertexCount));
        var packing = new ForestPacking(support);
        found.Clear();
        shaper.Prepare(support, bound.Simplex);
        foreach (var set in packing.Overfilled())
        {
            shaper.AddSubtours(support, set, found);
        }

        var subtours = found.Count;
        FoundManySubtours = subtours >= 3 + (most / 10);
        foreach (var set in subtours > 0 ? packing.Starved() : [])
        {
            shaper.AddRest(support, set, found);
        }

        work += packing.Work + (30 * support.Edges.Length);
        if (subtours > 0)
        {
            levels.AddBroken(support, bound, found);
        }

        var firstPooled = found.Count;
        pool.AddBroken(support, LeastExcess, found);
        var pooled = (firstPooled, found.Count);
        if (passes > 0 && support.IsFractional && !FoundManySubtours)
        {
            combs.Find(support, Family(support, formulation, packing).Sets, passes, most, ref random, found);
            if (stalled)
            {
                faces.Find(support, bound, most / 2, found);
            }
        }

        formulation.Age(support.Values);
        return Select(support, formulation, most, pooled);
    }

    /// <summary>Subtour constraints that a solution leaves about half an edge short.</summary>
    public List<SetTally> HalfSpanned(Support support, LinearBound bound, int most)
    {
        shaper.Prepare(support, bound.Simplex);
        var (sets, chosen) = (Family(support, bound.Formulation, new ForestPacking(support)).Sets, new List<SetTally>());
        var (order, keys) = (new int[sets.Count], new double[sets.Count]);
        for (var i = 0; i < order.Length; i++)
        {
            (order[i], keys[i]) = (i, Math.Abs(sets[i].Slack - 0.5) + (0.3 * random.NextDouble()));
        }

        Array.Sort(keys, order);
        for (var i = 0; i < order.Length && chosen.Count < most; i++)
        {
            if (sets[order[i]].Slack > 0.2 && shaper.Trimmed(support, sets[order[i]].Clusters) is { Length: > 1 } parts)
            {
                chosen.Add(SetTally.Subtour(residue, parts));
            }
        }

        return chosen;
    }

    private SetFamily Family(Support support, Formulation formulation, ForestPacking packing)
    {
        var family = new SetFamily(support);
        foreach (var set in packing.Full)
        {
            family.AddClusters(set);
        }

        foreach (var active in formulation.Actives)
        {
            family.AddSetsOf(active.Constraint);
        }

        family.Grow(ref random);
        family.Thin(50 + (int)(SetsPerEdge * support.Loose.Length));
        work += family.Work;
        return family;
    }

    /// <summary>Takes the cuts that reach deepest for the length of their rows, unless one is nearly parallel to another.</summary>
    private int Select(Support support, Formulation formulation, int most, (int First, int End) pooled)
    {
        var (cuts, forms, keys, norms) = (found.ToArray(), new Form[found.Count], new double[found.Count], new double[found.Count]);
        var order = new int[cuts.Length];
        seen.Clear();
        for (var i = 0; i < cuts.Length; i++)
        {
            order[i] = i;
            if (seen.Add(cuts[i].Signature) && (forms[i] = writer.Write(cuts[i], support.Core)).Excess(support.Values) is var excess
                && excess > (cuts[i] is SetTally ? 1e-5 : LeastExcess))
            {
                foreach (var term in forms[i].Terms)
                {
                    norms[i] += term.Factor * term.Factor;
                }

                keys[i] = -excess / (norms[i] = Math.Sqrt(norms[i] + 1));
            }
            else if (forms[i] is not null && i >= pooled.First && i < pooled.End)
            {
                // The pool's row was out of date.
                pool.Use(cuts[i], forms[i]);
            }
        }

        Array.Sort(keys, order);
        var (dense, taken) = (new int[formulation.Columns.Length], new List<int>());
        for (var place = 0; place < order.Length && keys[place] < 0 && taken.Count < most; place++)
        {
            var (i, apart) = (order[place], true);
            Array.ForEach(forms[i].Terms, term => dense[term.Index] = term.Factor);
            for (var t = 0; t < taken.Count && apart; t++)
            {
                var (other, product) = (taken[t], 0);
                var isLike = norms[other] > MostCosine * MostCosine * norms[i] && norms[i] > MostCosine * MostCosine * norms[other];
                foreach (var (column, factor) in isLike ? forms[other].Terms : [])
                {
                    product += factor * dense[column];
                }

                apart = product < MostCosine * norms[i] * norms[other];
                work += isLike ? forms[other].Terms.Length : 1;
            }

            Array.ForEach(forms[i].Terms, term => dense[term.Index] = 0);
            if (apart)
            {
                taken.Add(i);
                pool.Use(cuts[i], forms[i]);
                formulation.Add(cuts[i], forms[i]);
            }
        }

        return taken.Count;
    }
}
