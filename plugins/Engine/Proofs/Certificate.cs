using System.Buffers;
using System.Globalization;
using System.Text;
using Workbench.Toolkit;

namespace Workbench.Engine;

/// <summary>Writes the lines of one certificate, in the numbers of the instance that was given. One thread at a time may write.</summary>
internal sealed class Certificate : IDisposable
{
    // A vertex that uses all its ports in every tree can have any price at no loss. Under this one, the checker's plain minimum
    // tree keeps the leaves as leaves and takes no edge at a full vertex, as the engine's does by rule.
    private static readonly Int128 Prohibitive = Int128.One << 80;

    private readonly ICertificate target;
    private readonly Renumbering? numbering;
    private readonly ArrayBufferWriter<byte> line = new();

    private Certificate(ICertificate target, Renumbering? numbering) => (this.target, this.numbering) = (target, numbering);

    /// <summary>
    /// Starts from prices in the fixed point of <see cref="PricedTree"/>, or from none. Gives null unless the run is to be verified.
    /// </summary>
    public static Certificate? Begin(Setup setup, ReadOnlySpan<long> prices) =>
        setup.Context.BeginCertificate() is { } target
            ? new Certificate(target, setup.Numbering).Root(setup.Instance, prices, PricedTree.Unit)
            : null;

    /// <summary>
    /// Certifies that there is no tree, because every spanning tree has too many edges at some vertices, or at those with no port to
    /// spare. Each such edge is priced above any tree's cost.
    /// </summary>
    public static void NoTree(Instance instance, Renumbering? numbering, ISolveContext context, Func<int, bool> isOverloaded)
    {
        if (context.BeginCertificate() is not { } target)
        {
            return;
        }

        var prices = new long[instance.VertexCount];
        for (var v = 0; v < prices.Length; v++)
        {
            // A vertex with fewer edges than ports would be paid for ports that it cannot use.
            var canFill = Feasibility.UsablePorts(instance, v) == Math.Min(instance.Limits[v], prices.Length - 1);
            prices[v] = isOverloaded(v) && canFill ? 1L << 58 : 0;
        }

        using var certificate = new Certificate(target, numbering).Root(instance, prices, 1);
        certificate.Claim(Instance.NoEdge);
    }

    public void Claim(long bound) => target.Claim(bound);

    public void Dispose() => target.Dispose();

    public Certificate Word(string word)
    {
        line.Advance(Encoding.ASCII.GetBytes(word, Space(word.Length)));
        return this;
    }

    public Certificate Number(Int128 number)
    {
        var room = Space(41);
        number.TryFormat(room, out var length, default, CultureInfo.InvariantCulture);
        line.Advance(length);
        return this;
    }

    public Certificate Vertex(int vertex) => Number((numbering?.Restore(vertex) ?? vertex) + 1);

    public void EndLine()
    {
        line.Write("\n"u8);
        target.Write(line.WrittenSpan);
        line.ResetWrittenCount();
    }

    /// <summary>Room for a word, after a blank unless it is the first.</summary>
    private Span<byte> Space(int length)
    {
        if (line.WrittenCount > 0)
        {
            line.GetSpan(1)[0] = (byte)' ';
            line.Advance(1);
        }

        return line.GetSpan(length);
    }

    private Certificate Root(Instance instance, ReadOnlySpan<long> prices, long scale)
    {
        var free = Constraints.FreePorts(instance);
        Word("root").Number(scale);
        for (var v = 0; v < free.Length; v++)
        {
            var price = free[v] <= 0 || instance.Limits[v] == 1 ? Prohibitive : prices.IsEmpty ? 0 : prices[v];
            if (price != 0)
            {
                Vertex(v).Number(price);
            }
        }

        EndLine();
        return this;
    }
}
