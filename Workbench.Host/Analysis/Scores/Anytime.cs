using Workbench.Data;
using Workbench.Host.Analysis.Comparing;

namespace Workbench.Host.Analysis.Scores;

/// <summary>How quickly an entry gets to good trees.</summary>
/// <param name="Standing">Its row on the leaderboard.</param>
/// <param name="FirstMs">The shifted geometric mean of the time to its first answer, where it has one.</param>
/// <param name="BestMs">The same for the time to its best answer.</param>
/// <param name="PrimalIntegralMs">The mean over its members of the area under the primal gap, up to the horizon.</param>
/// <param name="Convergence">Its mean primal gap over its members, in percent, against milliseconds.</param>
public sealed record AnytimeRow(Standing Standing, double? FirstMs, double? BestMs, double PrimalIntegralMs, Curve Convergence);

/// <summary>
/// Quality over time, from the runs' improvements. The primal gap is 1 until a run has an answer, and then the share of its cost
/// that the cheapest tree of any entry here would save.
/// </summary>
/// <param name="Rows">The least primal integral first.</param>
/// <param name="HorizonMs">Where every integral ends: the shortest time limit of any entry, so that they can be compared.</param>
public sealed record Anytime(IReadOnlyList<AnytimeRow> Rows, double HorizonMs)
{
    private const double EarliestMs = 0.001;
    private const int StepsPerDecade = 20;

    /// <exception cref="InputException">The selection names a group or batch that does not exist.</exception>
    public static Anytime Load(Connection db, Selection selection, CancellationToken cancellation = default) => Scoreboard.Read(
        db,
        selection,
        board =>
        {
            var cards = board.ScoreAll();
            return Of(db, selection, Leaderboard.Rank(db, selection, board, cards).Rows, cards);
        },
        cancellation);

    /// <summary>Works out the rows for some standings, against the cheapest trees on all the scorecards.</summary>
    internal static Anytime Of(Connection db, Selection selection, IReadOnlyList<Standing> standings, List<Scorecard> cards)
    {
        if (standings.Count == 0)
        {
            return new Anytime([], 0);
        }

        var horizon = Math.Min(standings.Min(row => row.Entry.TimeLimitMs), selection.At?.TotalMilliseconds ?? double.MaxValue);
        var cheapest = Leaderboard.Survey(cards).Cheapest;
        var rows = standings.Select(row => Row(db, row, cards.Find(card => card.Entry == row.Entry)!, cheapest, horizon));
        return new Anytime([.. rows.OrderBy(row => row.PrimalIntegralMs)], horizon);
    }

    private static AnytimeRow Row(Connection db, Standing standing, Scorecard card, long[] cheapest, double horizon)
    {
        var weights = card.Weights();
        var gains = new Dictionary<int, double>();
        var (first, best) = (new WeightedTimes(), new WeightedTimes());
        var area = horizon * standing.Instances;
        Rewinding.ForEachProgress(db, card.Runs, _ => true, (place, progress) =>
        {
            var (run, weight) = (card.Runs[place], weights[place]);
            var answers = Answers(run, progress, cheapest[run.Member]);
            var gap = 1.0;
            foreach (var answer in answers)
            {
                var step = (int)Math.Ceiling(StepsPerDecade * Math.Log10(Math.Max(answer.Ms, EarliestMs)));
                gains[step] = gains.GetValueOrDefault(step) + (weight * (gap - answer.Gap));
                area -= weight * (gap - answer.Gap) * Math.Max(0, horizon - answer.Ms);
                gap = answer.Gap;
            }

            if (answers.Count > 0)
            {
                first.Add(answers[0].Ms, weight);
                best.Add(answers[^1].Ms, weight);
            }
        });

        var curve = Convergence(gains, standing);
        return new AnytimeRow(standing, first.Mean, best.Mean, Math.Max(0, area) / standing.Instances, curve);
    }

    /// <summary>
    /// The mean gap from step to step of a logarithmic clock, given how much the members' gaps closed in each step.
    /// </summary>
    private static Curve Convergence(Dictionary<int, double> gains, Standing standing)
    {
        List<(double, double)> points = [(0, 100)];
        double open = standing.Instances;
        foreach (var (step, gain) in gains.OrderBy(each => each.Key))
        {
            open -= gain;
            points.Add((Math.Pow(10, (double)step / StepsPerDecade), Math.Max(0, 100 * open / standing.Instances)));
        }

        return new Curve(standing.Label, points);
    }

    /// <summary>The moments at which a run's answer got better, up to the answer that counts.</summary>
    private static List<(double Ms, double Gap)> Answers(FinishedRun run, List<Improvement> progress, long cheapest)
    {
        if (run.Cost == FinishedRun.None)
        {
            return run.Status == RunStatus.Infeasible ? [(run.SolveMs, 0)] : [];
        }

        var (answers, last) = (new List<(double, double)>(), long.MaxValue);
        foreach (var step in progress)
        {
            if (step.Cost is { } cost && cost >= run.Cost && cost < last)
            {
                answers.Add((step.Ms, cost == 0 ? 0 : 1 - ((double)cheapest / cost)));
                last = cost;
            }
        }

        return answers;
    }

    /// <summary>A shifted geometric mean in which each member counts once, however many runs it has.</summary>
    private sealed class WeightedTimes
    {
        private double logarithms;
        private double weights;

        public double? Mean => weights == 0 ? null : ShiftedMean.FromLogarithm(logarithms / weights);

        public void Add(double ms, double weight) =>
            (logarithms, weights) = (logarithms + (weight * ShiftedMean.Logarithm(ms)), weights + weight);
    }
}
