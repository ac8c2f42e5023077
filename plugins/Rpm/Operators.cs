using System.Runtime.InteropServices;
using Workbench.Toolkit;

namespace Workbench.Solvers.Rpm;

/// <summary>The random operators of the genetic algorithm. Chromosomes are padded to whole words.</summary>
internal sealed class Operators(RpmSettings settings, int vertexCount, ulong seed)
{
    private const ulong EachByte = 0x0101010101010101;
    private const int CoinSides = 128;

    private readonly ulong coinBias = EachByte * (ulong)Math.Round(settings.Crossover * CoinSides);
    private readonly Geometric initialAllele = new(settings.InitialP);
    private readonly Geometric mutatedAllele = new(settings.MutationP);
    private readonly Geometric unmutatedRun = new(Math.Min(settings.Mutation, settings.MutationCap / vertexCount));
    private SplitMix random = new(seed);

    public void Initialise(Span<byte> chromosome)
    {
        foreach (ref var gene in chromosome)
        {
            gene = (byte)initialAllele.Draw(ref random, byte.MaxValue);
        }
    }

    /// <summary>The winner of a tournament.</summary>
    public int Select(ReadOnlySpan<long> costs)
    {
        var winner = random.Next(costs.Length);
        for (var round = 1; round < settings.Tournament; round++)
        {
            var rival = random.Next(costs.Length);
            winner = costs[rival] < costs[winner] ? rival : winner;
        }

        return winner;
    }

    /// <summary>Uniform crossover, eight genes at a time: a coin is the carry out of seven random bits plus the bias.</summary>
    public void Cross(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, Span<byte> child)
    {
        var a = MemoryMarshal.Cast<byte, ulong>(first);
        var b = MemoryMarshal.Cast<byte, ulong>(second);
        var mixed = MemoryMarshal.Cast<byte, ulong>(child);
        var coins = random;
        for (var i = 0; i < mixed.Length; i++)
        {
            var heads = (((coins.NextBits() & (EachByte * (CoinSides - 1))) + coinBias) / CoinSides) & EachByte;
            mixed[i] = a[i] ^ ((a[i] ^ b[i]) & (heads * byte.MaxValue));
        }

        random = coins;
    }

    /// <summary>Leaps from one mutated gene to the next, which comes to the same as a coin for each gene.</summary>
    public void Mutate(Span<byte> chromosome)
    {
        var length = chromosome.Length;
        for (var gene = unmutatedRun.Draw(ref random, length); gene < length; gene += 1 + unmutatedRun.Draw(ref random, length))
        {
            chromosome[gene] = (byte)mutatedAllele.Draw(ref random, byte.MaxValue);
        }
    }

    /// <summary>The number of failures before a success of chance p.</summary>
    private readonly struct Geometric(double p)
    {
        private readonly double failure = 1 - p;
        private readonly double logFailure = Math.Log(1 - p);

        public int Draw(ref SplitMix random, int most)
        {
            var draw = 1 - random.NextDouble();
            return draw > failure ? 0 : failure == 1 ? most : (int)Math.Min(most, Math.Log(draw) / logFailure);
        }
    }
}
