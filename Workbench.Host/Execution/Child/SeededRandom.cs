using Workbench.Toolkit;

namespace Workbench.Host.Execution.Child;

/// <summary>A <see cref="Random"/> whose numbers depend on its seed alone, which .NET does not promise of its own.</summary>
internal sealed class SeededRandom(int seed) : Random(0)
{
    // Mixing the seed first keeps a generator that a solver seeds with the same number from repeating this one.
    private SplitMix bits = new(new SplitMix((ulong)seed).NextBits());

    public override int Next() => bits.Next(int.MaxValue);

    public override int Next(int maxValue) => Next(0, maxValue);

    public override int Next(int minValue, int maxValue) => (int)NextInt64(minValue, maxValue);

    public override long NextInt64() => NextInt64(0, long.MaxValue);

    public override long NextInt64(long maxValue) => NextInt64(0, maxValue);

    public override long NextInt64(long minValue, long maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maxValue, minValue);
        return minValue == maxValue ? minValue : bits.Between(minValue, maxValue - 1);
    }

    public override double NextDouble() => bits.NextDouble();

    public override float NextSingle() => bits.Next(1 << 24) / (float)(1 << 24);

    public override void NextBytes(byte[] buffer) => NextBytes(buffer.AsSpan());

    public override void NextBytes(Span<byte> buffer)
    {
        foreach (ref var item in buffer)
        {
            item = (byte)bits.NextBits();
        }
    }

    protected override double Sample() => bits.NextDouble();
}
