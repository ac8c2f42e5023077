using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Workbench.Host.Analysis.Scores;

/// <summary>
/// The sample standard deviation of the points that each seed alone would give. On a member that a seed did not run, it takes the
/// member's mean.
/// </summary>
internal sealed class SeedSpread
{
    private readonly List<(int Seed, double Score)> member = [];
    private readonly Dictionary<int, double> deviations = [];

    /// <summary>Null if no member ran under two seeds.</summary>
    public double? Value => deviations.Count < 2 ? null : Math.Sqrt(deviations.Values.Sum(d => d * d) / (deviations.Count - 1));

    public void Note(int seed, double score) => member.Add((seed, score));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EndMember(double mean)
    {
        foreach (var (seed, score) in member.Count > 1 ? CollectionsMarshal.AsSpan(member) : [])
        {
            CollectionsMarshal.GetValueRefOrAddDefault(deviations, seed, out _) += score - mean;
        }

        member.Clear();
    }
}
