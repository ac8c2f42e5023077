using System.Runtime.CompilerServices;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Numbers;

/// <summary>
/// How many numbers a file has, and how they fall into lines. The file is read no further than each question needs.
/// </summary>
internal sealed class LineShape : IDisposable
{
    // Enough for three rows of the largest matrix, and for every row of the largest triangle.
    private const int WordsKept = 22_000;
    private const int WidthsKept = 7200;

    private readonly NumberFile file;
    private readonly NumberFeed feed;
    private readonly List<string> words = [];
    private readonly List<int> widths = [];
    private long count;
    private int lines, width;
    private bool ragged;

    public LineShape(NumberFile file)
    {
        this.file = file;
        feed = file.Open();
        ReadTo(WordsKept);
    }

    /// <summary>Whether the lines hold 1, 2, 3… numbers.</summary>
    public bool Rises => Steps(line => line + 1);

    /// <summary>Whether the lines hold …3, 2, 1 numbers.</summary>
    public bool Falls => Steps(line => widths[0] - line) && widths[^1] == 1;

    /// <summary>The line that reading has reached.</summary>
    public int LastLine => feed.Line;

    /// <summary>Whether the first lines all hold this many numbers.</summary>
    public bool AllHold(int numbers) => !ragged && Width(0) == numbers;

    /// <summary>The numbers on one of the first lines, from 0, or 0 where there is no such line.</summary>
    public int Width(int line) => line < widths.Count ? widths[line] : line == lines ? width : 0;

    public bool AreSame(long place, long other) => Word(place) == Word(other);

    public bool IsZero(long place) =>
        NumberText.Parse(Word(place)) is { } number && !number.Digits.AsSpan().ContainsAnyInRange('1', '9');

    /// <summary>One of the first numbers if it is whole, and otherwise -1.</summary>
    public long Whole(long place) => Math.Min(file.Style.Count(Word(place)) ?? -1, int.MaxValue);

    /// <summary>The count of numbers, or one more than <paramref name="most"/> where there are more.</summary>
    public long CountUpTo(long most)
    {
        ReadTo(most + 1);
        return Math.Min(count, most + 1);
    }

    public bool CountIs(long expected) => expected >= 0 && CountUpTo(expected) == expected;

    public void Dispose() => feed.Dispose();

    /// <summary>One of the first words, or nothing past those that are kept.</summary>
    private string Word(long place) => place < words.Count ? words[(int)place] : "";

    private bool Steps(Func<int, int> expected)
    {
        bool Hold() => widths.Count >= 2 && widths.Index().All(line => line.Item == expected(line.Index));
        return Hold() && CountUpTo(SizeLimits.MaxListedCosts) > 0 && Hold();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadTo(long wanted)
    {
        for (; count < wanted && feed.HasNumber; count++, width++, feed.Skip())
        {
            if (feed.StartsLine)
            {
                EndLine();
            }

            if (count < WordsKept)
            {
                words.Add(feed.Text.ToString());
            }
        }

        if (!feed.HasNumber)
        {
            EndLine();
        }
    }

    private void EndLine()
    {
        if (width > 0 && lines++ < WidthsKept)
        {
            widths.Add(width);
            ragged |= width != widths[0];
        }

        width = 0;
    }
}
