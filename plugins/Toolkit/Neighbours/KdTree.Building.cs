namespace Workbench.Toolkit.Neighbours;

internal sealed partial class KdTree
{
    public KdTree(Instance instance)
        : base(instance)
    {
        var n = instance.VertexCount;
        (longest, embedding) = (instance.Longest, new Embedding(instance.Points!));
        (sites, order, placeOf, leafOf) = (new Site[n], new int[n], new int[n], new int[n]);
        for (var v = 0; v < n; v++)
        {
            (sites[v].X, sites[v].Y, sites[v].Z) = embedding.Place(v);
            sites[v].Vertex = v;
        }

        while (firstLeaf * LeafSize < n)
        {
            firstLeaf *= 2;
        }

        boxes = new Box[2 * firstLeaf];
        var random = new SplitMix(0);
        Build(1, 0, n, ref random);
        Refresh();
    }

    private void Build(int index, int start, int end, ref SplitMix random)
    {
        var empty = new Interval(double.MaxValue, double.MinValue);
        var (x, y, z) = (empty, empty, empty);
        foreach (ref readonly var site in sites.AsSpan(start..end))
        {
            (x, y, z) = (x.With(site.X), y.With(site.Y), z.With(site.Z));
        }

        boxes[index] = new Box { X = x, Y = y, Z = z, Start = start, End = end };
        if (index >= firstLeaf)
        {
            for (var place = start; place < end; place++)
            {
                var vertex = order[place] = sites[place].Vertex;
                (placeOf[vertex], leafOf[vertex]) = (place, index);
            }

            return;
        }

        var middle = (start + end) / 2;
        var widest = x.Length >= Math.Max(y.Length, z.Length) ? 0 : y.Length >= z.Length ? 1 : 2;
        SplitAt(middle, start, end - 1, widest, ref random);
        Build(2 * index, start, middle, ref random);
        Build((2 * index) + 1, middle, end, ref random);
    }

    /// <summary>Hoare's selection: afterwards no site before the middle lies beyond one after it.</summary>
    private void SplitAt(int middle, int low, int high, int axis, ref SplitMix random)
    {
        static double Along(in Site site, int axis) => axis == 0 ? site.X : axis == 1 ? site.Y : site.Z;

        while (low < high)
        {
            var pivot = Along(sites[low + random.Next(high - low + 1)], axis);
            var (i, j) = (low, high);
            while (i <= j)
            {
                while (Along(sites[i], axis) < pivot)
                {
                    i++;
                }

                while (Along(sites[j], axis) > pivot)
                {
                    j--;
                }

                if (i <= j)
                {
                    (sites[i], sites[j]) = (sites[j], sites[i]);
                    (i, j) = (i + 1, j - 1);
                }
            }

            (low, high) = (j < middle ? i : low, middle < i ? j : high);
        }
    }
}
