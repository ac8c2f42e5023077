namespace Workbench.Engine;

/// <summary>Shares work among several ways to close a gap, in proportion to what each has lately gained for its work.</summary>
internal sealed class Rota(Func<double> gap, params Rota.Way[] ways)
{
    // What is remembered of a way's record after each of its turns.
    private const double Memory = 0.85;

    private readonly Record[] records = new Record[ways.Length];

    /// <summary>Runs the ready way that is furthest behind its share, and returns its work. One way must be ready.</summary>
    public long Turn()
    {
        var (next, bestRate) = (-1, double.Epsilon);
        for (var i = 0; i < ways.Length; i++)
        {
            if (ways[i].IsReady())
            {
                (next, bestRate) = (next < 0 || records[i].Due < records[next].Due ? i : next, Math.Max(bestRate, records[i].Rate));
            }
        }

        var (before, now) = (gap(), records[next].Due);
        var work = Math.Max(1, ways[next].Run());
        ref var record = ref records[next];
        (record.Gain, record.Work) = ((record.Gain * Memory) + before - gap(), (record.Work * Memory) + work);
        record.Due += work / Math.Max(ways[next].LeastShare, Math.Min(record.Rate / bestRate, 1));

        // A way that was not ready has saved up no claim.
        for (var i = 0; i < ways.Length; i++)
        {
            records[i].Due = Math.Max(records[i].Due, now);
        }

        return work;
    }

    /// <summary>A turn that returns its work, and the least share that it keeps, as a part of the best way's.</summary>
    public sealed record Way(Func<long> Run, Func<bool> IsReady, double LeastShare = 0.15);

    private struct Record
    {
        public double Gain, Work, Due;

        public readonly double Rate => Gain / (Work + 1);
    }
}
