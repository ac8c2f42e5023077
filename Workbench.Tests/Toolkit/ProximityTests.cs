using Workbench.Tests.Solvers;
using Workbench.Toolkit.Neighbours;

namespace Workbench.Tests.Toolkit;

public class ProximityTests
{
    [Fact]
    public void It_finds_what_sorting_the_row_finds_under_prices_groups_and_hidden_vertices()
    {
        var clouds = PointClouds.All(seed: 3, 120).Select(points => Instance.FromPoints(points, new int[points.Count]));
        foreach (var (seed, instance) in clouds.Concat(Enumerable.Range(0, 100).Select(s => AwkwardInstances.Draw(s, 2, 40))).Index())
        {
            var (n, random, proximity, nearest) = (instance.VertexCount, new Random(seed), Proximity.For(instance), new Shortlist(5));
            var scale = (instance.Edges().FirstOrDefault().Cost << Proximity.TickBits) / 4;
            for (var round = 0; round < 2 * n; round++)
            {
                var (changed, u) = (random.Next(n), random.Next(n));
                proximity.Prices[changed] = random.Next(4) == 0 ? Proximity.Hidden : random.NextInt64(scale + 1);
                proximity.Groups[changed] = random.Next(3);
                proximity.Refresh(changed);

                long Key(int v) => (instance.Cost(u, v) << Proximity.TickBits) + proximity.Prices[v];
                var visible = Enumerable.Range(0, n).Where(v =>
                    instance.Cost(u, v) != Instance.NoEdge && proximity.Groups[v] != proximity.Groups[u]
                    && proximity.Prices[v] != Proximity.Hidden);
                proximity.Find(u, nearest);
                Assert.Equal(visible.Select(Key).Order().Take(5).ToArray(), nearest.Keys.ToArray());
                Assert.Equal(nearest.Vertices.ToArray().Select(Key).ToArray(), nearest.Keys.ToArray());
            }
        }
    }
}
