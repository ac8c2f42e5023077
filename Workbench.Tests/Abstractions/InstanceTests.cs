using Workbench.Host.Instances;
using Workbench.Tests.Solvers;

namespace Workbench.Tests.Abstractions;

public class InstanceTests
{
    [Fact]
    public void Every_way_of_reading_the_costs_agrees_in_every_form()
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var instance = AwkwardInstances.Draw(seed, 1, 40);
            var n = instance.VertexCount;
            var listed = instance.Edges().ToDictionary(edge => (edge.U, edge.V), edge => edge.Cost);
            Assert.Equal(instance.EdgeCount, listed.Count);
            Assert.Equal(instance.IsComplete, listed.Count == n * (n - 1) / 2);
            var row = new long[n];
            for (var u = 0; u < n; u++)
            {
                instance.CopyRow(u, row);
                Assert.Equal(
                    Enumerable.Range(0, n).Select(v => listed.GetValueOrDefault((Math.Min(u, v), Math.Max(u, v)), Instance.NoEdge)), row);
                Assert.Equal(Enumerable.Range(0, n).Select(v => instance.Cost(v, u)), row);
            }
        }
    }

    [Fact]
    public void An_instance_comes_back_from_its_bytes_and_only_equal_instances_share_them()
    {
        var seen = new Dictionary<string, string>();
        for (var seed = 0; seed < 500; seed++)
        {
            var instance = AwkwardInstances.Draw(seed, 1, 20);
            var bytes = InstanceCodec.Encode(instance);
            var content = Describe(instance);
            Assert.Equal(content, Describe(InstanceCodec.Decode(bytes)));
            Assert.Equal(content, seen.TryAdd(InstanceCodec.Hash(bytes), content) ? content : seen[InstanceCodec.Hash(bytes)]);
            if (instance.Points is null)
            {
                WeightedEdge[] reversed = [.. instance.Edges().Reverse().Select(edge => new WeightedEdge(edge.V, edge.U, edge.Cost))];
                Assert.Equal(bytes, InstanceCodec.Encode(Instance.FromEdges(reversed, instance.Limits, instance.Decimals)));
            }
        }

        static string Describe(Instance i) => $"{i.Form} {i.Decimals} {string.Join(' ', i.Limits.ToArray())} {string.Join(' ', i.Edges())}";
    }

    [Theory]
    [InlineData(Metric.Euclidean, 0, 5)]
    [InlineData(Metric.Euclidean, 3, 5161)]
    [InlineData(Metric.EuclideanCeiling, 0, 6)]
    [InlineData(Metric.Manhattan, 0, 7)]
    [InlineData(Metric.Maximum, 1, 42)]
    [InlineData(Metric.PseudoEuclidean, 0, 2)]
    public void A_metric_rounds_as_it_says(Metric metric, int decimals, long cost) =>
        Assert.Equal(cost, new PointSet([0, 3], [0, 4.2], [], metric, decimals).Cost(0, 1));

    [Fact]
    public void A_quarter_of_the_equator_is_a_quarter_of_two_pi_r() =>
        Assert.Equal((long)Math.Round(Math.PI / 2 * 6_371_008.8), new PointSet([-45, 45], [0, 0], [], Metric.GreatCircle, 0).Cost(0, 1));

    [Fact]
    public void What_is_no_instance_is_refused()
    {
        Action[] attempts =
        [
            () => Instance.FromMatrix([0, 1, 2, 0], [1, 1], 0),
            () => Instance.FromMatrix([0, -1, -1, 0], [1, 1], 0),
            () => Instance.FromMatrix([], [], 0),
            () => Instance.FromMatrix([0], [-1], 0),
            () => Instance.FromMatrix([0], [1], 10),
            () => Instance.FromEdges([new(0, 1, Instance.MaxCost + 1)], [1, 1], 0),
            () => Instance.FromEdges([new(0, 0, 1)], [1, 1], 0),
            () => Instance.FromEdges([new(0, 2, 1)], [1, 1], 0),
            () => Instance.FromEdges([new(0, 1, 1), new(1, 0, 1)], [2, 2, 2], 0),
            () => Instance.FromEdges([new(0, 1, 1), new(1, 0, 1), new(1, 2, 1)], [2, 2, 2], 0),
            () => _ = new PointSet([0, double.NaN], [0, 0], [], Metric.Euclidean, 0),
            () => _ = new PointSet([0, 180], [135, 45], [], Metric.GreatCircle, 4),
            () => _ = new PointSet([1e308, -1e308], [0, 0], [], Metric.TsplibGeographic, 0),
            () => _ = new PointSet([0, 1e10], [0, 0], [], Metric.Euclidean, 3),
        ];
        Assert.All(attempts, attempt => Assert.Throws<ArgumentException>(attempt));
    }
}
