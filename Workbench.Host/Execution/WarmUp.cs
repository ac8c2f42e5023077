using Workbench.Host.Instances.Generating;

namespace Workbench.Host.Execution;

/// <summary>The steps that make a new child as fast on its first run as on its later ones.</summary>
internal static class WarmUp
{
    public const int Steps = 4;

    private static readonly TimeSpan StepTime = TimeSpan.FromMilliseconds(100);
    private static readonly Problem Tiny = Hub(7);
    private static readonly Problem Matrix = Hub(24);
    private static readonly Problem Points = Problem.Of(ScatteredPoints.Draw(Limits(80), side: 1000, seed: 1));

    /// <summary>Takes one step. The results of its runs count for nothing, but the child may not survive it.</summary>
    public static void Take(int step, SolverProcess child, RunOrder order, CancellationToken abandon)
    {
        // Running first lets static fields be set, which the compiler then treats as constants. Running again afterwards reaches
        // the framework's generic code, such as its sorts, which the precompiler does not follow.
        if (step switch { 0 => Tiny, 1 => null, 2 => Matrix, _ => Points } is { } problem)
        {
            child.Run(new RunOrder(problem, order.Parameters, 1, order.Limits with { Time = StepTime }), abandon);
        }
        else
        {
            child.Compile(abandon);
        }
    }

    /// <summary>The cheapest edges all meet the first vertices, so that the limits bind.</summary>
    private static Problem Hub(int size)
    {
        var costs = new long[size * size];
        for (var i = 0; i < costs.Length; i++)
        {
            var (u, v) = Math.DivRem(i, size);
            costs[i] = (10 * Math.Min(u, v)) + (((u * v) + u + v) * 7 % 23) + 1;
        }

        return Problem.Of(Instance.FromMatrix(costs, Limits(size), 0));
    }

    private static int[] Limits(int size) => [.. Enumerable.Range(0, size).Select(v => (v % 7) switch { 2 or 6 => 3, 4 => 1, _ => 2 })];
}
