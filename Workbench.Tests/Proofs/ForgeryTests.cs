using System.Globalization;
using Workbench.Tests.Solvers;

namespace Workbench.Tests.Proofs;

/// <summary>Whatever the checker accepts of a changed certificate, or for a changed instance, is true by dynamic programming.</summary>
public class ForgeryTests
{
    private static readonly Lazy<(Instance Instance, long Optimum, string Text)[]> Searches = new(() =>
    [
        .. from seed in Enumerable.Range(0, 400)
           let instance = TrappedInstances.Triangles(seed, 3 + (seed % 2), mostLimit: 2)
           let text = Certified.Text(instance, Certified.Solve(instance, seed % 4 < 2 ? Certified.BareSearch : "heuristics=false"))
           where text.Contains("\nbranch ") || text.Contains(" most ")
           select (instance, Optimum(instance), text),
    ]);

    [Fact]
    public void No_change_of_a_certificate_proves_more_than_the_optimum()
    {
        var random = new Random(1);
        Assert.InRange(Searches.Value.Length, 40, 400);
        foreach (var (instance, optimum, text) in Searches.Value.Where(search => search.Optimum < Instance.NoEdge))
        {
            // This is also the proof offered for a dearer tree.
            var overclaimed = text.Replace($"bound {optimum}\n", $"bound {optimum + 1}\n");
            Assert.NotEqual(text, overclaimed);
            for (var changes = 0; changes < 30; changes++)
            {
                var forged = Enumerable.Range(0, changes % 4).Aggregate(overclaimed, (sofar, _) => Change(sofar, random));
                Assert.False(Certified.Accepted(instance, forged) > optimum, forged);
            }
        }
    }

    [Fact]
    public void A_certificate_for_a_changed_cost_or_limit_or_another_instance_is_refused_or_true()
    {
        var (random, refused, accepted) = (new Random(2), 0, 0);
        foreach (var (instance, _, text) in Searches.Value.Take(60))
        {
            for (var change = 0; change < 12; change++)
            {
                var (edges, limits) = (instance.Edges().ToArray(), instance.Limits.ToArray());
                var at = random.Next(edges.Length);
                var cost = (change % 4) switch { 0 => Math.Max(0, edges[at].Cost - 1), 1 => 0, _ => edges[at].Cost };
                edges[at] = edges[at] with { Cost = cost };
                limits[^random.Next(1, 3)] = change % 4 == 2 ? 2 : limits[^1];
                var other = change % 4 == 3
                    ? TrappedInstances.Triangles(random.Next(), limits.Length / 3, mostLimit: 2)
                    : Instance.FromEdges(edges, limits, 0);
                var bound = Certified.Accepted(other, text);
                Assert.False(bound is not null && bound > Optimum(other), text);
                (refused, accepted) = bound is null ? (refused + 1, accepted) : (refused, accepted + 1);
            }
        }

        Assert.True(refused > 100 && accepted > 100, $"{refused} were refused and {accepted} accepted.");
    }

    [Fact]
    public void A_search_that_lacks_a_leaf_is_refused()
    {
        var refused = 0;
        foreach (var (instance, _, text) in Searches.Value.Where(search => search.Text.Contains("\nbranch ")))
        {
            var lines = text.Split('\n').ToList();
            lines.RemoveAt(lines.FindLastIndex(line => line.StartsWith("step ", StringComparison.Ordinal)));

            // Counting alone may close that leaf.
            refused += Certified.Accepted(instance, string.Join('\n', lines)) is null ? 1 : 0;
        }

        Assert.InRange(refused, 10, 400);
    }

    private static long Optimum(Instance instance) => TrappedInstances.CheapestPath(instance) ?? Instance.NoEdge;

    /// <summary>Changes one price, multiplier, vertex, node or keyword after the header, or drops, repeats or swaps a line.</summary>
    private static string Change(string text, Random random)
    {
        var lines = text.Split('\n').ToList();
        var (at, other) = (random.Next(3, Math.Max(4, lines.Count - 2)), random.Next(3, Math.Max(4, lines.Count - 2)));
        var words = lines[at].Split(' ').ToList();
        var place = random.Next(words.Count);
        if (Int128.TryParse(words[place], CultureInfo.InvariantCulture, out var number))
        {
            Int128[] numbers =
                [number + 1, number - 1, -number, number * 2, number / 2, 0, number << 40, number + (random.NextInt64() >> 25)];
            words[place] = numbers[random.Next(numbers.Length)].ToString(CultureInfo.InvariantCulture);
        }
        else
        {
            string[] keywords = ["most", "least", "set", "pairs", "all", "edge", "degree", "band", "cuts", "sides"];
            words[place] = keywords[random.Next(keywords.Length)];
        }

        Action[] changes =
        [
            () => lines.RemoveAt(at),
            () => lines.Insert(other, lines[at]),
            () => (lines[at], lines[other]) = (lines[other], lines[at]),
            () => lines[at] = string.Join(' ', words.Where((_, i) => i != place)),
            .. Enumerable.Repeat(() => { lines[at] = string.Join(' ', words); }, 6),
        ];
        changes[random.Next(changes.Length)]();
        return string.Join('\n', lines);
    }
}
