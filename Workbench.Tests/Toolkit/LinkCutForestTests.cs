using Workbench.Toolkit.Moves;

namespace Workbench.Tests.Toolkit;

public class LinkCutForestTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(12)]
    [InlineData(80)]
    public void It_answers_as_a_depth_first_search_does_through_random_links_and_cuts(int n)
    {
        var (random, forest) = (new Random(n), new LinkCutForest(n));
        var weights = Enumerable.Range(0, n).Select(_ => new Dictionary<int, float>()).ToArray();
        List<int> Path(int from, int to, int last)
        {
            var onwards = weights[from].Keys.Where(v => v != last).Select(v => Path(v, to, from));
            return from == to ? [to] : onwards.FirstOrDefault(rest => rest is not null) is { } path ? [from, .. path] : null;
        }

        for (var round = 0; round < 5000; round++)
        {
            var u = random.Next(n);
            var v = (u + 1 + random.Next(n - 1)) % n;
            var path = Path(u, v, -1);
            Assert.Equal(path is not null, forest.Connected(u, v));
            Assert.Equal(path?[^2] ?? LinkCutForest.None, forest.Penultimate(u, v));
            var (a, b) = forest.Heaviest(v, u);
            if (path is null)
            {
                Assert.Equal(LinkCutForest.None, a);
                forest.Link(u, v, weights[u][v] = weights[v][u] = random.Next(20));
                continue;
            }

            Assert.True(path.Contains(a) && path.Contains(b));
            Assert.Equal(path.Zip(path.Skip(1), (x, y) => weights[x][y]).Max(), weights[a][b]);
            if (random.Next(3) == 0)
            {
                forest.Cut(a, b);
                weights[a].Remove(b);
                weights[b].Remove(a);
            }
        }
    }
}
