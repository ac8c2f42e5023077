using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Workbench.Toolkit.Enumeration;

/// <summary>
/// Finds the connected subsets in a batch of 64 for each lane. It turns the batch on its side, so that a word holds one edge of
/// 64 subsets, and runs the <see cref="Elimination"/> on those words.
/// </summary>
internal sealed class SpanningTest<T, TLanes>
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    private const int Rows = Elimination.EdgeSlots;

    private readonly Elimination elimination;
    private readonly T[] slots;

    public SpanningTest(MaskGraph graph)
    {
        elimination = new Elimination(graph);
        slots = new T[elimination.SlotCount];
    }

    public static int Width => Unsafe.SizeOf<T>() / sizeof(ulong);

    public static int BatchSize => Rows * Width;

    /// <summary>Sets bit r of word w of <paramref name="connected"/> if subset r × Width + w joins all the vertices.</summary>
    public void Run(ReadOnlySpan<ulong> batch, Span<ulong> connected)
    {
        var slots = this.slots;
        MemoryMarshal.Cast<ulong, T>(batch).CopyTo(slots);
        slots.AsSpan(Rows).Clear();
        Transpose(ref slots[0]);
        foreach (var (target, first, second) in elimination.Steps)
        {
            slots[target] = TLanes.Or(slots[target], TLanes.And(slots[first], slots[second]));
        }

        var all = TLanes.Repeat(ulong.MaxValue);
        foreach (var verdict in elimination.Verdicts)
        {
            all = TLanes.And(all, slots[verdict]);
        }

        MemoryMarshal.Cast<ulong, T>(connected)[0] = all;
    }

    // Transposes 64 × 64 bits in each lane by exchanging blocks of 32, 16, ... 1 bits. Taking two sizes in one pass keeps four
    // rows in registers and halves the stores. The accesses are unchecked: there are never fewer slots than rows.
    private static void Transpose(ref T rows)
    {
        Exchange(ref rows, 16, 0x00000000FFFFFFFF, 0x0000FFFF0000FFFF);
        Exchange(ref rows, 4, 0x00FF00FF00FF00FF, 0x0F0F0F0F0F0F0F0F);
        Exchange(ref rows, 1, 0x3333333333333333, 0x5555555555555555);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Exchange(ref T rows, int bits, ulong wideHalves, ulong narrowHalves)
    {
        var (wide, narrow) = (TLanes.Repeat(wideHalves), TLanes.Repeat(narrowHalves));
        for (var row = 0; row < Rows; row = ((row | (3 * bits)) + 1) & ~(3 * bits))
        {
            ref var first = ref Unsafe.Add(ref rows, row);
            var (a, b) = (first, Unsafe.Add(ref first, bits));
            var (c, d) = (Unsafe.Add(ref first, 2 * bits), Unsafe.Add(ref first, 3 * bits));
            (a, c) = (TLanes.Select(wide, a, TLanes.Left(c, 2 * bits)), TLanes.Select(wide, TLanes.Right(a, 2 * bits), c));
            (b, d) = (TLanes.Select(wide, b, TLanes.Left(d, 2 * bits)), TLanes.Select(wide, TLanes.Right(b, 2 * bits), d));
            first = TLanes.Select(narrow, a, TLanes.Left(b, bits));
            Unsafe.Add(ref first, bits) = TLanes.Select(narrow, TLanes.Right(a, bits), b);
            Unsafe.Add(ref first, 2 * bits) = TLanes.Select(narrow, c, TLanes.Left(d, bits));
            Unsafe.Add(ref first, 3 * bits) = TLanes.Select(narrow, TLanes.Right(c, bits), d);
        }
    }
}
