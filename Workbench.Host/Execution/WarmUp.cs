using Workbench.Host.Instances.Generating;

namespace Workbench.Host.Execution;

/// <summary>The steps that make a new child as fast on its first run as on its later ones.</summary>
/// <param name="steps">Each is an instance to run, or null to compile.</param>
internal sealed class WarmUp(Problem?[] steps)
{
    private static readonly TimeSpan StepTime = TimeSpan.FromMilliseconds(100);

    // Running first lets static fields be set, which the compiler then treats as constants. Running again afterwards reaches the
    // framework's generic code, such as its sorts, which the precompiler does not follow.
    public static WarmUp Whole => field ??= new([Hub(7), null, Hub(24), Problem.Of(ScatteredPoints.Draw(Limits(80), side: 1000, seed: 1))]);

    /// <summary>All that a child needs whose code is compiled already: one tiny run, with the default parameters.</summary>
    public static void Rehearse(SolverProcess child) =>
        child.Run(new RunOrder(Hub(7), new Dictionary<string, string>(), 1, RunLimits.Default));

    /// <summary>Takes the steps, whose results count for nothing. If the child does not survive one, it gives what to try next.</summary>
    public WarmUp? Take(SolverProcess child, RunOrder order, CancellationToken abandon)
    {
        for (var i = 0; i < steps.Length; i++)
        {
            if (steps[i] is { } problem)
            {
                child.Run(new RunOrder(problem, order.Parameters, 1, order.Limits with { Time = StepTime }), abandon);
            }
            else
            {
                child.Compile(abandon);
            }

            if (!child.CanServe)
            {
                return new WarmUp([.. steps[..i], .. steps[(i + 1)..].Where(step => step is null)]);
            }
        }

        return null;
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

    private static int[] Limits(int size)
    {
        var limits = new int[size];
        for (var v = 0; v < size; v++)
        {
            limits[v] = (v % 7) switch { 2 or 6 => 3, 4 => 1, _ => 2 };
        }

        return limits;
    }
}
