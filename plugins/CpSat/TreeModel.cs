using Google.OrTools.Sat;

namespace Workbench.Solvers.CpSat;

/// <summary>
/// A spanning tree as arcs that point away from vertex 0. Every other vertex has one parent and lies deeper than it, which rules
/// out cycles. Where no limit exceeds 2 the tree is a path, and a circuit constraint, which is far stronger, replaces the depths.
/// </summary>
internal sealed class TreeModel
{
    private readonly CpModel model = new();
    private readonly List<Arc> arcs = [];
    private readonly CancellationToken cancellation;

    private TreeModel(Instance instance, Edge[]? start, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        AddArcs(instance);
        if (instance.VertexCount > 2 && !instance.Limits.ContainsAnyExceptInRange(1, 2))
        {
            RequirePath(instance);
        }
        else
        {
            RequireTree(instance, start);
        }

        Minimise(instance.VertexCount - 1);
    }

    public CpModelProto Proto => model.Model;

    /// <summary>What every tree pays, left out of the objective to keep its numbers small.</summary>
    public long FixedCost { get; private set; }

    /// <summary>The model, hinted with a tree if there is one, or null once cancelled.</summary>
    public static TreeModel? Build(Instance instance, Edge[]? start, CancellationToken cancellation)
    {
        try
        {
            return new TreeModel(instance, start, cancellation);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    public Edge[] Tree(CpSolverResponse response) =>
        [.. arcs.Where(arc => response.Solution[arc.Used.Index] == 1).Select(arc => new Edge(arc.From, arc.To))];

    private void AddArcs(Instance instance)
    {
        foreach (var (u, v, cost) in instance.Edges())
        {
            cancellation.ThrowIfCancellationRequested();
            var (forth, back) = (model.NewBoolVar(""), model.NewBoolVar(""));
            _ = instance.IsRequired(u, v) ? model.AddExactlyOne([forth, back]) : model.AddAtMostOne([forth, back]);
            arcs.Add(new Arc(u, v, cost, forth));
            arcs.Add(new Arc(v, u, cost, back));
        }
    }

    private void RequireTree(Instance instance, Edge[]? start)
    {
        var n = instance.VertexCount;
        var (entering, leaving) = (arcs.ToLookup(arc => arc.To, arc => arc.Used), arcs.ToLookup(arc => arc.From, arc => arc.Used));
        var depths = new IntVar[n];
        for (var vertex = 0; vertex < n; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            var parents = Math.Min(vertex, 1);
            depths[vertex] = model.NewIntVar(parents, parents * (n - 1), "");
            model.Add(LinearExpr.Sum(entering[vertex]) == parents);
            model.Add(LinearExpr.Sum(leaving[vertex]) <= instance.Limits[vertex] - parents);
        }

        model.Add(LinearExpr.Sum(leaving[0]) >= Math.Min(n - 1, 1));
        foreach (var arc in arcs)
        {
            cancellation.ThrowIfCancellationRequested();
            model.Add(depths[arc.To] >= depths[arc.From] + 1).OnlyEnforceIf(arc.Used);
        }

        if (start is not null)
        {
            Hint(start, depths);
        }
    }

    // An extra vertex closes the path into a circuit. A vertex of limit 1 must be next to it.
    private void RequirePath(Instance instance)
    {
        var extra = instance.VertexCount;
        var circuit = model.AddCircuit();
        foreach (var arc in arcs)
        {
            circuit.AddArc(arc.From, arc.To, arc.Used);
        }

        for (var vertex = 0; vertex < extra; vertex++)
        {
            var (first, last) = (model.NewBoolVar(""), model.NewBoolVar(""));
            circuit.AddArc(extra, vertex, first);
            circuit.AddArc(vertex, extra, last);
            if (instance.Limits[vertex] == 1)
            {
                model.AddExactlyOne([first, last]);
            }
        }
    }

    private void Hint(Edge[] start, IntVar[] depths)
    {
        var depth = new int[depths.Length];
        foreach (var (parent, child) in start)
        {
            depth[child] = depth[parent] + 1;
        }

        var used = start.ToHashSet();
        arcs.ForEach(arc => model.AddHint(arc.Used, used.Contains(new Edge(arc.From, arc.To)) ? 1 : 0));
        for (var vertex = 0; vertex < depths.Length; vertex++)
        {
            model.AddHint(depths[vertex], depth[vertex]);
        }
    }

    private void Minimise(int treeSize)
    {
        var cheapest = arcs.Select(arc => arc.Cost).DefaultIfEmpty().Min();
        FixedCost = cheapest * treeSize;
        model.Minimize(LinearExpr.WeightedSum(arcs.Select(arc => arc.Used), arcs.Select(arc => arc.Cost - cheapest)));
    }

    private readonly record struct Arc(int From, int To, long Cost, BoolVar Used);
}
