namespace Workbench.Engine.Linear;

/// <summary>Where a variable stands in a basis.</summary>
internal enum Status : byte
{
    AtLower,
    AtUpper,
    Basic,
}

/// <summary>A whole multiple of one variable.</summary>
internal readonly record struct Term(int Index, int Factor);

/// <summary>A variable's bounds, and what a warm start needs of it. A weight of 0 is not yet known.</summary>
internal record struct Column(int Lower, int Upper, Status Status = Status.AtLower, float Weight = 0);

/// <summary>
/// Terms whose sum is at most, or equal to, a limit. The status is that of its slack, which is at its lower bound when tight.
/// </summary>
internal record struct Row(Term[] Terms, int Limit, bool IsEquation, Status Status = Status.Basic, float Weight = 0)
{
    /// <summary>
    /// In <see cref="FixedPoint"/>. A basic slack keeps it for as long as the row stays tight, so any prices can start a solve.
    /// </summary>
    public Int128 Multiplier { get; set; }

    /// <summary>Whether the basis or the bound rests on it.</summary>
    public readonly bool Binds => Status != Status.Basic || Multiplier > 0;
}

/// <summary>The cost of each variable. The nudges break ties, and are never part of a bound.</summary>
internal sealed record Objective(long[] Costs, double[] Nudges);
