namespace Workbench.Engine;

/// <summary>
/// Looks for the best tree among the edges of a few good ones. They agree nearly everywhere, so with their common edges kept the
/// exact search has little to decide, however large the instance. It takes more trees for as long as those searches run to their end.
/// </summary>
internal sealed class Blend(Setup setup, Ports ports, RootBound root)
{
    private const int LeastTrees = 2;
    private const int MostTrees = 40;
    private const int WorkPerVertex = 5000;

    // After a search that ended, the next also frees the edges that less than this share of the ascent's trees held.
    private const double Decided = 0.98;

    private readonly List<Edge[]> trees = [];
    private int wanted = LeastTrees + 2;
    private int fresh;
    private bool widen = true;

    /// <summary>
    /// Takes a legal tree and the ascent's shares. Whenever a third of its trees are new, it blends them with the
    /// incumbent. Returns the work.
    /// </summary>
    public long Add(Edge[] tree, List<(Edge Edge, float Share)> shares, ulong seed)
    {
        trees.Add(tree);
        trees.RemoveRange(0, Math.Max(0, trees.Count - wanted));
        if (++fresh < Math.Max(LeastTrees, trees.Count / 3))
        {
            return 0;
        }

        Edge[][] all = [.. trees, setup.Incumbent.Tree!];
        var holders = all.SelectMany(edges => edges)
            .CountBy(edge => new Edge(Math.Min(edge.U, edge.V), Math.Max(edge.U, edge.V))).ToDictionary();
        foreach (var (edge, share) in widen ? shares : [])
        {
            holders[edge] = share < Decided ? 1 : holders.GetValueOrDefault(edge, 1);
        }

        Edge[] Held(bool byAll) => [.. holders.Where(pair => pair.Value == all.Length == byAll).Select(pair => pair.Key)];
        var (common, n) = (Held(byAll: true), ports.Room.Length);
        var (finished, work) = Neighbourhoods.Solve(
            setup, ports.Weigh([.. common, .. Held(byAll: false)]), common.Length, root.Prices(), (long)WorkPerVertex * n, seed);
        wanted = Math.Clamp(finished ? trees.Count + 2 + (trees.Count / 2) : trees.Count / 2, LeastTrees, MostTrees);
        (fresh, widen) = (0, finished);
        return work + (5L * n * all.Length);
    }
}
