using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading;

/// <summary>Looks among an instance's costs for a number that was meant as "no link": 0, or one such as 99999.</summary>
internal sealed class CostSense
{
    private long zeros, tops;
    private long least = long.MaxValue, top = -1, second = -1;
    private Edge firstZero;

    /// <param name="draft">The instance.</param>
    /// <param name="options">With any <c>--no-link</c>, the user has spoken.</param>
    /// <param name="zeroIsCost">Whether the layout defines 0 as a cost, so that only many zeros are a sign of anything.</param>
    public static Draft Checked(Draft draft, ReadOptions options, bool zeroIsCost = false)
    {
        if (options.NoLink.Count > 0)
        {
            return draft;
        }

        var (sense, graph) = (new CostSense(), draft.Graph);
        for (var u = 0; u < graph.VertexCount; u++)
        {
            sense.Count(graph, u);
        }

        const string Cure = "If that means no link, add --no-link {0}; if it is a real cost, --no-link none.";
        if (sense.HasOddZeros(graph, zeroIsCost))
        {
            draft.Origin.Warn(Doubt.Zeros, $"{Counts.Of(sense.zeros, "link costs", "links cost")} 0, such as the one between "
                + $"{VertexLabels.Pair(draft.Names, sense.firstZero.U, sense.firstZero.V)}. {Cure.Replace("{0}", "0")}");
        }

        if (sense.Placeholder(graph.Decimals) is { } value)
        {
            draft.Origin.Warn(
                Doubt.Placeholder,
                $"{Counts.Of(sense.tops, "link costs", "links cost")} {value}, far above all others. {Cure.Replace("{0}", value)}");
        }

        return draft;
    }

    private void Count(Instance graph, int u)
    {
        var costs = graph.IsComplete ? graph.Row(u)[..u] : graph.NeighbourCosts(u);
        var ends = graph.IsComplete ? [] : graph.Neighbours(u);
        for (var i = 0; i < costs.Length; i++)
        {
            var (cost, v) = (costs[i], ends.IsEmpty ? i : ends[i]);
            if (v > u || (cost >= least && cost <= second))
            {
                continue;
            }

            firstZero = cost == 0 && zeros++ == 0 ? new Edge(v, u) : firstZero;
            least = cost > 0 ? Math.Min(least, cost) : least;
            (top, second, tops) = cost > top ? (cost, top, 1) : cost == top ? (top, second, tops + 1) : (top, Math.Max(second, cost), tops);
        }
    }

    /// <summary>Zeros are natural where they are rare and the other costs run down to them, or where two sites lie in one place.</summary>
    private bool HasOddZeros(Instance graph, bool zeroIsCost) => zeros > 0 && top > 0 && (zeroIsCost
        ? zeros > 1 && 8 * zeros > graph.EdgeCount
        : (50 * zeros > graph.EdgeCount || 20 * least > top) && !(zeros <= graph.VertexCount && AllZerosJoinTwins(graph)));

    private static bool AllZerosJoinTwins(Instance graph)
    {
        var all = Enumerable.Range(0, graph.VertexCount).ToList();
        return graph.IsComplete && all.Count > 3 && graph.Edges().Where(edge => edge.Cost == 0)
            .All(edge => all.TrueForAll(w => w == edge.U || w == edge.V || graph.Cost(edge.U, w) == graph.Cost(edge.V, w)));
    }

    /// <summary>The greatest cost where it stands apart: nines or a computer's greatest number, a round one, or one that repeats.</summary>
    private string? Placeholder(int decimals)
    {
        var value = Units.Format(top, decimals);
        value = value.Contains('.') ? value.TrimEnd('0').TrimEnd('.') : value;
        var nines = value.Length >= 2 && value.Trim('9', '.').Length == 0 || value is "32767" or "65535" or "2147483647" or "4294967295";
        var round = value.Length >= 4 && value.TrimEnd('0') == "1";
        var apart = second <= 0 ? 0 : (double)top / second;
        return (nines && apart >= (tops > 1 && value.Length > 2 && !value.Contains('.') ? 1.25 : value.Length > 3 ? 2 : 5))
            || (round && apart >= (tops > 1 ? 3 : 10)) || (tops > 1 && apart >= 20)
            ? value
            : null;
    }
}
