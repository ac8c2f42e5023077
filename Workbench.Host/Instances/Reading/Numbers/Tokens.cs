using System.Runtime.CompilerServices;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Numbers;

/// <summary>The words of a text, one after another, in constant memory. Comment lines and lone currency signs are passed over.</summary>
internal sealed class Tokens(TextReader reader, Dialect dialect) : IDisposable
{
    // A longer word is cut. No number is that long.
    private const int Window = 1024;

    private readonly char[] buffer = new char[1 << 16];
    private readonly char separator = dialect.Separator;
    private int position, end, start, length;
    private int currentLine = 1;
    private bool afterReturn, drained;

    public ReadOnlySpan<char> Text => buffer.AsSpan(start, length);

    /// <summary>The line of the current word, or of the last one once the text has ended.</summary>
    public int Line { get; private set; }

    public bool StartsLine { get; private set; }

    /// <summary>Whether an empty cell lies between the current word and the one before it on its line.</summary>
    public bool FollowsEmptyCell { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next()
    {
        var (separators, commentLine) = (0, 0);
        while (SkipSpace(ref separators))
        {
            ScanWord();
            if (commentLine == currentLine || length == 0 || (!char.IsAsciiDigit(buffer[start]) && IsAside(ref commentLine)))
            {
                continue;
            }

            StartsLine = Line != currentLine;
            FollowsEmptyCell = separators > 1 && !StartsLine;
            Line = currentLine;
            return true;
        }

        length = 0;
        return false;
    }

    public void Dispose() => reader.Dispose();

    private static bool IsSpace(char letter) => letter <= ' ' || (letter > '~' && (char.IsWhiteSpace(letter) || letter is '\ufeff' or '\u200b'));

    private bool IsAside(ref int commentLine)
    {
        // A spreadsheet's error, such as #N/A or #REF!, is a bad cell and not a comment.
        if (Line != currentLine && Text is ['#' or '%' or '`', ..] and not ([.., '!' or '?'] or "#N/A"))
        {
            commentLine = currentLine;
            return true;
        }

        return NumberText.IsCurrency(Text);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SkipSpace(ref int separators)
    {
        for (; ; position++)
        {
            if (end - position < Window && !Refill())
            {
                return false;
            }

            var letter = buffer[position];
            if (letter != separator && !IsSpace(letter))
            {
                afterReturn = false;
                return true;
            }

            separators += letter == separator && letter != ' ' ? 1 : 0;
            currentLine += letter == '\r' || (letter == '\n' && !afterReturn) ? 1 : 0;
            afterReturn = letter == '\r';
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ScanWord()
    {
        var rest = buffer.AsSpan(position, Math.Min(Window, end - position));
        if (rest[0] == '"' && rest[1..].IndexOfAny('"', '\r', '\n') is >= 0 and var inside && rest[inside + 1] == '"')
        {
            (start, length, position) = (position + 1, inside, position + inside + 2);
            return;
        }

        var count = 1;
        while (count < rest.Length && rest[count] != separator
            && (!IsSpace(rest[count]) || (dialect.MayGroup(rest[count]) && NumberText.SplitsThousands(rest, count))))
        {
            count++;
        }

        (start, length, position) = (position, count, position + count);
    }

    private bool Refill()
    {
        if (!drained)
        {
            buffer.AsSpan(position..end).CopyTo(buffer);
            (end, position) = (end - position, 0);
            end += reader.ReadBlock(buffer, end, buffer.Length - end);
            drained = end < buffer.Length;
        }

        return position < end;
    }
}
