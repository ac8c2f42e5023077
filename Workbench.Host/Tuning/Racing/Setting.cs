namespace Workbench.Host.Tuning.Racing;

/// <summary>A value for each tuned parameter. Two with the same values are equal.</summary>
internal sealed class Setting : IEquatable<Setting>
{
    private readonly int hash;

    public Setting(IReadOnlyList<Dimension> dimensions, IEnumerable<object> values)
    {
        Values = [.. values];
        Places = [.. dimensions.Zip(Values, (dimension, value) => dimension.PlaceOf(value))];
        hash = Values.Aggregate(0, HashCode.Combine);
    }

    public IReadOnlyList<object> Values { get; }

    /// <summary>Where each value lies in its <see cref="Dimension"/>.</summary>
    public double[] Places { get; }

    public bool Equals(Setting? other) => ReferenceEquals(this, other) || (hash == other?.hash && Values.SequenceEqual(other.Values));

    public override bool Equals(object? obj) => Equals(obj as Setting);

    public override int GetHashCode() => hash;
}

/// <summary>A finished run, as the race sees it.</summary>
/// <param name="Setting">What ran.</param>
/// <param name="Course">The instance and seed that it ran on, by their number.</param>
/// <param name="Loss">How far it fell behind the best run on that course.</param>
/// <param name="Failed">Whether it gave nothing that counts. Its loss is then a penalty, or 0 if every run there failed.</param>
internal readonly record struct Lap(Setting Setting, int Course, double Loss, bool Failed = false);
