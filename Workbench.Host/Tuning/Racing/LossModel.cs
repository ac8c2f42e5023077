using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using MathNet.Numerics.Statistics;

namespace Workbench.Host.Tuning.Racing;

/// <summary>
/// A Gaussian process over the settings, fitted to their differences within each course. Settings that lie near each other share their
/// evidence, so that one lucky lap does not make a leader, and a setting can be judged before it has run.
/// </summary>
internal sealed class LossModel
{
    // The prior: its variance in spreads of a course, and the share of a range over which a parameter's effect changes.
    private const double Amplitude = 5;
    private const double Reach = 1;

    // Shares of that variance: what is a setting's alone, and what its neighbours usually leave open.
    private const double Quirk = 0.003;
    private const double LeftOpen = 0.08;

    // A course's own spread rests on few laps, so the usual spread has this share in its noise.
    private const double Pooling = 0.4;

    private readonly bool[] ordered;
    private readonly double sway;
    private readonly List<Setting> settings;
    private readonly Dictionary<Setting, int> places;
    private readonly double amplitude;
    private readonly double[] evidence;
    private readonly double[] weights;
    private readonly Matrix<double> precision;
    private readonly LU<double> system;

    /// <param name="dimensions">The tuned parameters.</param>
    /// <param name="settings">Those whose laps it learns from. Its cost grows with the cube of their number.</param>
    /// <param name="courses">The laps.</param>
    public LossModel(IReadOnlyList<Dimension> dimensions, List<Setting> settings, List<Course> courses)
    {
        (this.settings, ordered) = (settings, [.. dimensions.Select(dimension => dimension.IsOrdered)]);
        sway = Math.Min(0.9, 1 / Math.Sqrt(dimensions.Count));
        places = settings.Index().ToDictionary(each => each.Item, each => each.Index);
        var n = settings.Count;
        var usualSpread = courses.Select(course => course.Spread).Where(spread => spread > 0).DefaultIfEmpty(1).Median();
        var chance = Course.ChanceShare(courses);
        amplitude = Amplitude * usualSpread;

        // With P the precision of the differences, b their pull and K the prior, the weights solve (I + PK) w = b.
        var (matrix, pull) = (new double[n * n], new double[n]);
        foreach (var course in courses)
        {
            Add(course, chance * (((1 - Pooling) * course.Spread) + (Pooling * usualSpread)), matrix, pull);
        }

        precision = Matrix<double>.Build.Dense(n, n, matrix);
        evidence = precision.Diagonal().ToArray();
        system = Matrix<double>.Build.Dense(n, n, Coupled(matrix)).LU();
        weights = system.Solve(Vector<double>.Build.Dense(pull)).ToArray();
    }

    /// <summary>A setting's expected loss, up to a constant that all share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Expected(double[] at)
    {
        var sum = 0.0;
        for (var i = 0; i < weights.Length; i++)
        {
            sum += weights[i] * Covariance(at, settings[i].Places);
        }

        return sum;
    }

    /// <summary>Roughly the standard error of that: what its neighbours leave open, narrowed by its own laps.</summary>
    public double Doubt(Setting setting) =>
        Math.Sqrt(1 / ((1 / (LeftOpen * amplitude)) + (places.TryGetValue(setting, out var i) ? evidence[i] : 0)));

    /// <summary>The variance of the difference between two settings.</summary>
    public double Variance(Setting first, Setting second)
    {
        var apart = Vector<double>.Build.Dense(
            settings.Count, i => Covariance(first.Places, settings[i].Places) - Covariance(second.Places, settings[i].Places));
        var prior = 2 * (Covariance(first.Places, first.Places) - Covariance(first.Places, second.Places));
        return Math.Max(0, prior - (apart * system.Solve(precision * apart)));
    }

    private void Add(Course course, double noise, double[] matrix, double[] pull)
    {
        var laps = course.Losses.Where(lap => places.ContainsKey(lap.Key))
            .Select(lap => (Place: places[lap.Key], Loss: lap.Value)).ToList();
        var mean = laps.Count > 0 ? laps.Average(lap => lap.Loss) : 0;
        foreach (var (place, loss) in laps)
        {
            pull[place] += (loss - mean) / noise;
            foreach (var (other, _) in laps)
            {
                matrix[(place * pull.Length) + other] += ((place == other ? 1 : 0) - (1.0 / laps.Count)) / noise;
            }
        }
    }

    /// <summary>I + PK, by columns. Most of P is zero, since a setting meets few others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Coupled(double[] matrix)
    {
        var n = settings.Count;
        var (prior, coupled) = (new double[n * n], new double[n * n]);
        for (var i = 0; i < n; i++)
        {
            coupled[(i * n) + i] = 1;
            for (var j = 0; j <= i; j++)
            {
                prior[(i * n) + j] = prior[(j * n) + i] = Covariance(settings[i].Places, settings[j].Places);
            }
        }

        for (var cell = 0; cell < matrix.Length; cell++)
        {
            var (row, middle) = Math.DivRem(cell, n);
            for (var column = 0; column < n && matrix[cell] != 0; column++)
            {
                coupled[(column * n) + row] += matrix[cell] * prior[(middle * n) + column];
            }
        }

        return coupled;
    }

    /// <summary>A product over the parameters, in which each alone counts for more than any two together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Covariance(double[] first, double[] second)
    {
        var (product, same) = (amplitude, true);
        for (var d = 0; d < first.Length; d++)
        {
            var apart = Math.Abs(first[d] - second[d]) / Reach;
            var far = apart * (apart + 0.2);
            product *= 1 - (sway * (ordered[d] ? far / (1 + far) : apart > 0 ? 0.5 : 0));
            same &= apart == 0;
        }

        return same ? product * (1 + Quirk) : product;
    }
}
