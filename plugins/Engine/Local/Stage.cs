namespace Workbench.Engine.Local;

/// <summary>The steps of the ascent between two pricings of all edges. Their size shrinks in a steady ratio.</summary>
internal readonly record struct Stage(int Steps, double FirstSize, double LastSize)
{
    // As a share of the gap for each vertex.
    private const double OpeningSize = 0.3;

    public double SizeOf(int step) => FirstSize * Math.Pow(LastSize / FirstSize, (double)step / Steps);

    /// <summary>The first turn is short and coarse, since the search waits for it. Later ones grow longer, up to a point.</summary>
    public static IEnumerable<Stage> OfTurn(int turn, double gapPerVertex)
    {
        var (stages, steps, shrinkage) = turn == 0 ? (3, 25, 10) : (10, 20 << Math.Min(turn, 4), 30);
        var whole = new Stage(stages, OpeningSize * gapPerVertex, OpeningSize * gapPerVertex / shrinkage);
        return Enumerable.Range(0, stages).Select(stage => new Stage(steps, whole.SizeOf(stage), whole.SizeOf(stage + 1)));
    }
}
