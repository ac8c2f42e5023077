using System.Numerics;

namespace Workbench.Toolkit.Enumeration;

/// <summary>One or more 64-bit words that are worked on together, so that one kernel serves every processor.</summary>
internal interface ILanes<T>
    where T : unmanaged
{
    static abstract T Repeat(ulong word);

    static abstract T And(T a, T b);

    static abstract T Or(T a, T b);

    /// <summary>The bits of <paramref name="a"/> where the mask is set, and of <paramref name="b"/> elsewhere.</summary>
    static abstract T Select(T mask, T a, T b);

    static abstract T Left(T a, int bits);

    static abstract T Right(T a, int bits);
}

internal readonly struct WordLanes : ILanes<ulong>
{
    public static ulong Repeat(ulong word) => word;

    public static ulong And(ulong a, ulong b) => a & b;

    public static ulong Or(ulong a, ulong b) => a | b;

    public static ulong Select(ulong mask, ulong a, ulong b) => (a & mask) | (b & ~mask);

    public static ulong Left(ulong a, int bits) => a << bits;

    public static ulong Right(ulong a, int bits) => a >> bits;
}

internal readonly struct VectorLanes : ILanes<Vector<ulong>>
{
    public static Vector<ulong> Repeat(ulong word) => new(word);

    public static Vector<ulong> And(Vector<ulong> a, Vector<ulong> b) => a & b;

    public static Vector<ulong> Or(Vector<ulong> a, Vector<ulong> b) => a | b;

    public static Vector<ulong> Select(Vector<ulong> mask, Vector<ulong> a, Vector<ulong> b) =>
        Vector.ConditionalSelect(mask, a, b);

    public static Vector<ulong> Left(Vector<ulong> a, int bits) => a << bits;

    public static Vector<ulong> Right(Vector<ulong> a, int bits) => a >>> bits;
}
