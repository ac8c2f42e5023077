namespace Workbench.Toolkit.Enumeration;

/// <summary>
/// A test of connectivity with no branch in it, so that one pass can test many subsets, one in each bit of a word.
/// Vertices leave the graph one by one, and as each goes, its neighbours are linked to one another. The graph was connected
/// exactly if every vertex but the last still had a link when it left.
/// </summary>
/// <remarks>
/// The steps work on slots. The first 64 hold the edges; the others start as false and hold the added links and the verdicts.
/// </remarks>
internal sealed class Elimination
{
    public const int EdgeSlots = 64;

    public Elimination(MaskGraph graph)
    {
        var links = Enumerable.Range(0, graph.Stars.Length).ToDictionary(vertex => vertex, _ => new Dictionary<int, int>());
        for (var slot = 0; slot < graph.Edges.Length; slot++)
        {
            var (u, v, _) = graph.Edges[slot];
            links[u][v] = links[v][u] = slot;
        }

        var steps = new List<Step>();
        Verdicts = new int[graph.TreeSize];
        for (var turn = 0; turn < Verdicts.Length; turn++)
        {
            // The vertex with the fewest links adds the fewest.
            var (vertex, around) = links.MinBy(pair => pair.Value.Count);
            links.Remove(vertex);
            Verdicts[turn] = SlotCount++;
            foreach (var (u, toU) in around)
            {
                links[u].Remove(vertex);
                steps.Add(new Step(Verdicts[turn], toU, toU));
                foreach (var (v, toV) in around.Where(pair => pair.Key > u))
                {
                    if (!links[u].TryGetValue(v, out var link))
                    {
                        links[u][v] = links[v][u] = link = SlotCount++;
                    }

                    steps.Add(new Step(link, toU, toV));
                }
            }
        }

        Steps = [.. steps];
    }

    public int SlotCount { get; } = EdgeSlots;

    public Step[] Steps { get; }

    /// <summary>The slots that are all true after the steps if the graph is connected.</summary>
    public int[] Verdicts { get; }

    /// <summary>The target slot becomes true where both of the others are.</summary>
    public readonly record struct Step(int Target, int First, int Second);
}
