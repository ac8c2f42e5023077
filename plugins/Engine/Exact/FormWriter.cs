using Workbench.Engine.Linear;

namespace Workbench.Engine.Exact;

/// <summary>
/// Writes each constraint as the sparser of two rows: with no potentials, or with those that clear the edges among like vertices.
/// </summary>
internal sealed class FormWriter(Residue residue)
{
    private readonly Marks touched = new(residue.VertexCount);
    private readonly int[] potentials = new int[residue.VertexCount];
    private Term[] inside = [];
    private Term[] across = [];

    public long Work { get; private set; }

    public Form Write(Constraint constraint, LinearCore core)
    {
        if (constraint.Form is { } known && ReferenceEquals(known.Core, core))
        {
            return known;
        }

        ChoosePotentials(constraint);
        Scratch.Grow(ref inside, core.Objective.Costs.Length + 1);
        Scratch.Grow(ref across, core.Objective.Costs.Length + 1);
        var (insideCount, acrossCount) = (0, 0);
        foreach (var u in touched.Items)
        {
            foreach (var (v, place) in core.Around[u])
            {
                if (u < v || !touched.Has(v))
                {
                    var (column, factor) = (residue.VertexCount + place, 2 * constraint.Factor(core.Edges[place], u, v));
                    (inside[insideCount], across[acrossCount]) =
                        (new Term(column, factor), new Term(column, factor - potentials[u] - potentials[v]));
                    insideCount += factor != 0 ? 1 : 0;
                    acrossCount += factor != potentials[u] + potentials[v] ? 1 : 0;
                }
            }

            Work += 4 + (2 * core.Around[u].Length);
        }

        var form =
            WithDegrees(constraint, core, acrossCount, insideCount) ?? new Form(core, inside[..insideCount], 2 * constraint.Limit, [], 0);
        foreach (var v in touched.Items)
        {
            potentials[v] = 0;
        }

        touched.Clear();
        return constraint.Form = form;
    }

    /// <summary>A leaf's potential clears its anchor, and with that its edges to the like of the anchor's other end.</summary>
    private void ChoosePotentials(Constraint constraint)
    {
        foreach (var v in constraint.Members)
        {
            touched.Add(v);
            potentials[v] = constraint.Within(v);
            foreach (var (leaf, _) in residue.Anchors[v] < 0 ? residue.Anchored[v] : [])
            {
                touched.Add(leaf);
            }
        }

        foreach (var leaf in touched.Items)
        {
            if (residue.Anchors[leaf] is >= 0 and var anchor)
            {
                var (u, v) = residue.Ends[anchor];
                potentials[leaf] = (2 * constraint.Factor(anchor, u, v)) - potentials[u + v - leaf];
            }
        }
    }

    /// <summary>Finishes the row with potentials, or gives null if it is no shorter than the other.</summary>
    private Form? WithDegrees(Constraint constraint, LinearCore core, int count, int most)
    {
        var (used, usedCount, limit, leader, lead) = (new Term[touched.Count], 0, 2 * constraint.Limit, 0, core.FreeDegrees.Length);
        foreach (var v in touched.Items)
        {
            used[usedCount] = new Term(v, potentials[v]);
            usedCount += potentials[v] != 0 ? 1 : 0;
            limit -= potentials[v] * Math.Max(0, core.FixedDegrees[v]);
            lead -= core.FixedDegrees[v] < 0 && potentials[v] != 0 ? 1 : 0;
        }

        // The level is the potential that most free degrees have, by Boyer and Moore's vote, in which those at 0 have gone first.
        foreach (var (v, potential) in used.AsSpan(0, usedCount))
        {
            if (core.FixedDegrees[v] < 0)
            {
                leader = lead == 0 ? potential : leader;
                lead += potential == leader ? 1 : -1;
            }
        }

        foreach (var (v, _) in leader == 0 ? used.AsSpan(0, usedCount) : core.FreeDegrees)
        {
            across[count] = new Term(v, potentials[v] - leader);
            count += core.FixedDegrees[v] < 0 && potentials[v] != leader ? 1 : 0;
        }

        return count < most ? new Form(core, across[..count], limit - (leader * core.FreePorts), used[..usedCount], leader) : null;
    }
}
