using System.Numerics;

namespace Workbench.Engine;

internal sealed partial class Relaxation
{
    private const int MostFractionBits = 16;

    public void Load(Subproblem problem)
    {
        Problem = problem;
        var (edges, list) = (problem.Edges, problem.List);
        long dearest = 0;
        for (var i = 0; i < edges.Length; i++)
        {
            var (a, b) = (problem.PartOfRow[edges[i].RowU], problem.PartOfRow[edges[i].RowV]);
            (from[i], to[i]) = Math.Max(a, b) >= problem.InnerParts ? (Math.Max(a, b), Math.Max(a, b)) : (a, b);
            costs[i] = list.Edges[edges[i].Id].Cost - list.LeastCost;
            dearest |= costs[i];
        }

        emptyExcess.AsSpan(0, problem.Prices.Rows.Length).Clear();
        for (var row = 0; row < problem.Room.Length; row++)
        {
            emptyExcess[row] = -problem.Room[row];
        }

        if (CutExcess.Length < problem.Cuts.Length)
        {
            (CutExcess, cutPrices) = (new int[2 * problem.Cuts.Length], new long[2 * problem.Cuts.Length]);
        }

        Graph = new PartGraph(from, to, identity, edges.Length, problem.Parts, problem.InnerParts);
        ChooseFixedPoint(dearest);
        Work += 2 * edges.Length;
    }

    /// <summary>Shares the bits of a key between fractions and large prices, so that no key and no value can pass 2^62.</summary>
    private void ChooseFixedPoint(long dearest)
    {
        PlaceBits = BitOperations.Log2((uint)Graph.EdgeCount | 1) + 1;
        var spare = 61 - PlaceBits - (BitOperations.Log2((ulong)dearest | 1) + 1);
        fractionBits = Math.Clamp((spare / 2) - 1, 0, MostFractionBits);

        // Count how many times the greatest price can enter a row's price, a key and the value.
        var (rows, perKey, perValue) = (Problem.Room.Length, 2L, 1L);
        floors.AsSpan(0, rows).Fill(1);
        keys.AsSpan(0, Graph.EdgeCount).Clear();
        foreach (var cut in Problem.Cuts)
        {
            foreach (var row in cut.Handle)
            {
                floors[row]++;
            }

            foreach (var (edge, factor) in cut.Terms)
            {
                keys[edge] += Math.Abs(factor);
            }

            perValue += Math.Abs(cut.Limit);
        }

        for (var i = 0; i < Graph.EdgeCount && Problem.Cuts.Length > 0; i++)
        {
            perKey = Math.Max(perKey, keys[i] + floors[Problem.Edges[i].RowU] + floors[Problem.Edges[i].RowV]);
        }

        perValue += perKey * Problem.Parts;
        for (var row = 0; row < rows; row++)
        {
            perValue += Problem.Room[row] * floors[row];
        }

        mostPrice = Math.Min(Math.Min((1L << (61 - PlaceBits)) / perKey, (1L << 60) / perValue), 1L << 52);
    }
}
