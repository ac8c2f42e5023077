using System.Security.Cryptography;

namespace Workbench.Host.Instances;

/// <summary>
/// The bytes of an instance: what is stored, hashed and sent to a child process. Equal instances give equal bytes. Stored
/// databases depend on this layout, so a new one needs a new leading byte, and these must stay readable.
/// </summary>
public static class InstanceCodec
{
    private const byte Plain = 1;

    // The plain layout, then the required edges, the longest edge, the forbidden pairs and the free edges.
    private const byte Constrained = 2;

    public static string Hash(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static byte[] Encode(Instance instance)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(instance.IsConstrained ? Constrained : Plain);
        writer.Write((byte)instance.Form);
        writer.Write((byte)instance.Decimals);
        writer.Write7BitEncodedInt(instance.VertexCount);
        foreach (var limit in instance.Limits)
        {
            writer.Write7BitEncodedInt(limit);
        }

        switch (instance.Form)
        {
            case InstanceForm.Dense:
                WriteTriangle(writer, instance);
                break;
            case InstanceForm.Sparse:
                WriteEdges(writer, instance);
                break;
            default:
                WritePoints(writer, instance.Points!);
                break;
        }

        if (instance.IsConstrained)
        {
            WritePairs(writer, instance.Required);
            writer.Write7BitEncodedInt64(instance.Longest);
            WritePairs(writer, instance.Forbidden);
            WritePairs(writer, instance.Free);
        }

        return bytes.ToArray();
    }

    public static Instance Decode(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var layout = reader.ReadByte();
        if (layout is not (Plain or Constrained))
        {
            throw new InvalidDataException("The instance was stored by a newer Workbench.");
        }

        var (form, decimals) = ((InstanceForm)reader.ReadByte(), reader.ReadByte());
        var limits = new int[reader.Read7BitEncodedInt()];
        for (var v = 0; v < limits.Length; v++)
        {
            limits[v] = reader.Read7BitEncodedInt();
        }

        var instance = form switch
        {
            InstanceForm.Dense => Instance.FromMatrix(ReadTriangle(reader, limits.Length), limits, decimals),
            InstanceForm.Sparse => Instance.FromEdges(ReadEdges(reader), limits, decimals),
            _ => Instance.FromPoints(ReadPoints(reader, limits.Length, decimals), limits),
        };
        if (layout == Plain)
        {
            return instance;
        }

        instance = instance.WithRequired(ReadPairs(reader));
        return form == InstanceForm.Points
            ? instance.WithPointRules(reader.Read7BitEncodedInt64(), ReadPairs(reader), ReadPairs(reader))
            : instance;
    }

    private static void WritePairs(BinaryWriter writer, ReadOnlySpan<Edge> pairs)
    {
        writer.Write7BitEncodedInt(pairs.Length);
        foreach (var (u, v) in pairs)
        {
            writer.Write7BitEncodedInt(u);
            writer.Write7BitEncodedInt(v);
        }
    }

    private static Edge[] ReadPairs(BinaryReader reader) =>
        [.. Enumerable.Range(0, reader.Read7BitEncodedInt())
            .Select(_ => new Edge(reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt()))];

    private static void WriteTriangle(BinaryWriter writer, Instance instance)
    {
        for (var u = 1; u < instance.VertexCount; u++)
        {
            foreach (var cost in instance.Row(u)[..u])
            {
                writer.Write7BitEncodedInt64(cost);
            }
        }
    }

    private static long[] ReadTriangle(BinaryReader reader, int n)
    {
        var costs = new long[n * n];
        for (var u = 1; u < n; u++)
        {
            for (var v = 0; v < u; v++)
            {
                costs[(u * n) + v] = costs[(v * n) + u] = reader.Read7BitEncodedInt64();
            }
        }

        return costs;
    }

    private static void WriteEdges(BinaryWriter writer, Instance instance)
    {
        writer.Write7BitEncodedInt64(instance.EdgeCount);
        foreach (var (u, v, cost) in instance.Edges())
        {
            writer.Write7BitEncodedInt(u);
            writer.Write7BitEncodedInt(v);
            writer.Write7BitEncodedInt64(cost);
        }
    }

    private static WeightedEdge[] ReadEdges(BinaryReader reader)
    {
        var edges = new WeightedEdge[reader.Read7BitEncodedInt64()];
        for (var i = 0; i < edges.Length; i++)
        {
            edges[i] = new WeightedEdge(reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt64());
        }

        return edges;
    }

    private static void WritePoints(BinaryWriter writer, PointSet points)
    {
        writer.Write((byte)points.Metric);
        writer.Write(!points.Z.IsEmpty);
        foreach (var coordinate in (double[])[.. points.X, .. points.Y, .. points.Z])
        {
            // Adding zero turns -0 into 0.
            writer.Write(coordinate + 0.0);
        }
    }

    private static PointSet ReadPoints(BinaryReader reader, int n, int decimals)
    {
        var metric = (Metric)reader.ReadByte();
        var axes = new double[(reader.ReadBoolean() ? 3 : 2) * n];
        for (var i = 0; i < axes.Length; i++)
        {
            axes[i] = reader.ReadDouble();
        }

        return new PointSet(axes.AsSpan(0, n), axes.AsSpan(n, n), axes.AsSpan(2 * n), metric, decimals);
    }
}
