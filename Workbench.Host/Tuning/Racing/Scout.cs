using Workbench.Toolkit;

namespace Workbench.Host.Tuning.Racing;

/// <summary>Draws settings that have not been tried.</summary>
/// <param name="dimensions">The tuned parameters.</param>
/// <param name="tried">The settings to avoid. Each that it draws is added.</param>
/// <param name="seed">Decides every draw.</param>
internal sealed class Scout(IReadOnlyList<Dimension> dimensions, HashSet<Setting> tried, ulong seed)
{
    private const int Attempts = 200;

    // Early in a race it steps far and leans little on the model, which would lead it back to the first good region.
    private const double FirstStep = 0.4;
    private const double LastStep = 0.12;
    private const double FirstDraws = 5;
    private const double LastDraws = 40;

    // A draw moves about this share of the numbers, so that a value which must be just right is often left alone.
    private const double Moving = 0.7;

    // The model is asked about a value of a coarser dimension than this only after rounding.
    private const int FineSize = 50;

    private SplitMix random = new(seed);

    /// <summary>Settings that together cover each range evenly: a Latin hypercube.</summary>
    public List<Setting> Scattered(int count)
    {
        var orders = dimensions.Select(_ => Enumerable.Range(0, count).OrderBy(_ => random.NextBits()).ToArray()).ToList();
        return
        [
            .. Enumerable.Range(0, count)
                .Select(i => FirstNew(Anywhere().Prepend([.. orders.Select(order => (order[i] + random.NextDouble()) / count)])))
                .OfType<Setting>(),
        ];
    }

    /// <summary>Settings near the parents, each the one of several draws that the model expects most of.</summary>
    /// <param name="count">How many, if so many are left to try.</param>
    /// <param name="parents">The best settings, in order. The first are chosen most often.</param>
    /// <param name="model">What the laps so far have taught.</param>
    /// <param name="progress">How far the race has come, from 0 to 1.</param>
    public List<Setting> Near(int count, List<Setting> parents, LossModel model, double progress) =>
        [.. Enumerable.Range(0, count).Select(_ => OneNear(parents, model, progress)).OfType<Setting>()];

    private Setting? OneNear(List<Setting> parents, LossModel model, double progress)
    {
        var step = FirstStep * Math.Pow(LastStep / FirstStep, progress * 2 * random.NextDouble());
        var parent = parents[(int)(parents.Count * Math.Pow(random.NextDouble(), 2))];
        var draws = (int)(FirstDraws * Math.Pow(LastDraws / FirstDraws, progress));
        var drawn = Enumerable.Range(0, draws).Select(_ => Moved(parent, step)).ToList();
        return FirstNew(drawn.OrderBy(model.Expected).Concat(Anywhere()));
    }

    private double[] Moved(Setting parent, double step) =>
    [
        .. dimensions.Zip(parent.Places, (dimension, from) =>
        {
            var place = dimension.IsOrdered
                ? from + (random.NextDouble() < Moving ? Math.Max(step, 0.5 / dimension.Size) * Normal() : 0)
                : from < 0 || random.NextDouble() < step ? random.NextDouble() : from;
            return dimension.Size < FineSize ? dimension.PlaceOf(dimension.ValueAt(place)) : Math.Clamp(place, 0, 1);
        }),
    ];

    private IEnumerable<double[]> Anywhere() =>
        Enumerable.Range(0, Attempts).Select(_ => dimensions.Select(_ => random.NextDouble()).ToArray());

    private Setting? FirstNew(IEnumerable<double[]> candidates) => candidates
        .Select(places => new Setting(dimensions, dimensions.Zip(places, (dimension, place) => dimension.ValueAt(place))))
        .FirstOrDefault(tried.Add);

    private double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
}
