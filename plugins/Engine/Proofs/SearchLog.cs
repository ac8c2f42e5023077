using Workbench.Engine.Linear;

namespace Workbench.Engine.Exact;

/// <summary>
/// Puts a search into a certificate: each set of multipliers that it drew a conclusion from, with the cuts that they use, and each
/// branch. It turns the residue's numbers and grains back into the instance's. All threads share it.
/// </summary>
internal sealed class SearchLog(Certificate certificate, Residue residue)
{
    // Cuts take their numbers in a ring, so that a checker holds only so many.
    private readonly int ring = (1 << 14) + (8 * residue.VertexCount);
    private readonly Lock gate = new();
    private long cuts;

    /// <summary>Takes a formulation whose multipliers are those of the bound.</summary>
    public void Step(int node, Formulation proof)
    {
        var (multipliers, k) = (proof.PlainMultipliers(), residue.VertexCount);
        lock (gate)
        {
            var oldest = Math.Max(0, cuts + proof.Count - ring);
            for (var i = 0; i < proof.Count; i++)
            {
                if (proof.Actives[i] is { Side: 0, Constraint: var cut } && proof.Rows[k + 1 + i].Multiplier != 0 && cut.Serial <= oldest)
                {
                    Define(cut);
                }
            }

            var level = FixedPoint.Of(residue.LeastCost) - (2 * residue.Grain * multipliers[k]);
            certificate.Word("step").Number(node).Number(FixedPoint.Of(1)).Number(level).Word("prices");
            for (var v = 0; v < k; v++)
            {
                if (multipliers[v] != multipliers[k])
                {
                    Vertex(v).Number(residue.Grain * (multipliers[v] - multipliers[k]));
                }
            }

            Multipliers("cuts", proof, sides: false);
            Multipliers("sides", proof, sides: true);
            certificate.EndLine();
        }
    }

    /// <summary>The checker counts the built edges too.</summary>
    public void Branch(int node, int lower, int upper, Branch branch, LinearCore core)
    {
        lock (gate)
        {
            certificate.Word("branch").Number(node).Number(lower).Number(upper);
            if (branch.Tally is SetTally set)
            {
                var vertices = new HashSet<int>(set.Members.Select(v => residue.Terminals[v].Vertex));
                certificate.Word("set").Number(Most(edge => vertices.Contains(edge.U) && vertices.Contains(edge.V)));
                Vertices(set.Members);
            }
            else if (branch.Tally is BandTally band)
            {
                var cost = residue.LeastCost + (band.Threshold * residue.Grain);
                certificate.Word("band").Number(Most(edge => edge.Cost >= cost)).Number(cost);
            }
            else if (branch.Column < residue.VertexCount)
            {
                var vertex = residue.Terminals[branch.Column].Vertex;
                certificate.Word("degree").Number(Most(edge => edge.U == vertex || edge.V == vertex)).Vertex(vertex);
            }
            else
            {
                certificate.Word("edge");
                Ends(core.Edges[branch.Column - residue.VertexCount]);
            }

            certificate.EndLine();
        }

        int Most(Func<WeightedEdge, bool> counts) => branch.Floor + residue.Built.Count(counts);
    }

    private void Multipliers(string word, Formulation proof, bool sides)
    {
        certificate.Word(word);
        for (var i = 0; i < proof.Count; i++)
        {
            // A row is twice its constraint.
            var (active, multiplier) = (proof.Actives[i], proof.Rows[proof.Equations + i].Multiplier);
            if (multiplier != 0 && active.Side > 0 == sides)
            {
                certificate.Number(sides ? active.Side : active.Constraint.Serial % ring).Number(2 * residue.Grain * multiplier);
            }
        }
    }

    private void Define(Constraint constraint)
    {
        constraint.Serial = ++cuts;
        certificate.Word("cut").Number(cuts % ring);
        if (constraint is ParityCut cut)
        {
            certificate.Number(2);
            Term("most", cut.Members, v => cut.SignOf(v) > 0);
            Term("least", cut.Members, v => cut.SignOf(v) < 0);
            for (var sets = cut.Sets; sets != 0; sets &= sets - 1)
            {
                var bit = sets & (~sets + 1);
                Term("set", cut.Members, v => (cut.SetsOf(v) & bit) != 0);
            }

            certificate.Word("pairs");
            Array.ForEach(cut.Teeth, Ends);
            if (cut.CountsAll)
            {
                certificate.Word("all");
            }
        }
        else
        {
            certificate.Number(1).Word("set");
            Vertices(constraint.Members);
        }

        certificate.EndLine();
    }

    private void Term(string kind, int[] members, Predicate<int> isIn)
    {
        if (Array.FindAll(members, isIn) is { Length: > 0 } vertices)
        {
            certificate.Word(kind);
            Vertices(vertices);
        }
    }

    private void Vertices(int[] vertices)
    {
        foreach (var v in vertices)
        {
            Vertex(v);
        }
    }

    private void Ends(int edge) => Vertices([residue.Ends[edge].U, residue.Ends[edge].V]);

    private Certificate Vertex(int vertex) => certificate.Vertex(residue.Terminals[vertex].Vertex);
}
