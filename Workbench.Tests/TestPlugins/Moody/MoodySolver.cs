namespace Workbench.Tests.TestPlugins;

/// <summary>An unoptimised plugin whose name, and whether it loads at all, follow the name of its file.</summary>
public sealed class MoodySolver : ISolver
{
    private readonly string name = Path.GetFileNameWithoutExtension(typeof(MoodySolver).Assembly.Location).ToLowerInvariant();

    public MoodySolver()
    {
        switch (name)
        {
            case "throws":
                throw new InvalidOperationException("no licence server");
            case "hangs":
                Thread.Sleep(Timeout.Infinite);
                break;
            case "exits":
                Environment.Exit(7);
                break;
        }
    }

    public SolverInfo Info => new(name, SolverKind.Heuristic, "Joins the vertices in order.");

    public void Solve(Instance instance, ISolveContext context) =>
        context.ReportTree([.. Enumerable.Range(1, instance.VertexCount - 1).Select(v => new Edge(v - 1, v))]);
}
