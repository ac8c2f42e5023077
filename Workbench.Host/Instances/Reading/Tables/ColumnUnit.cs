using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Tables;

/// <summary>
/// The one unit or currency of a column of amounts. A heading may state it, and so may each row: in a sheet's number format, or in
/// a column of its own.
/// </summary>
/// <param name="origin">The file.</param>
/// <param name="headed">The unit in the heading, or null.</param>
internal sealed class ColumnUnit(Origin origin, string? headed)
{
    /// <summary>A number format's currency that is whatever the reader's computer uses.</summary>
    public const string Local = "¤";

    private string? stated;
    private int statedOn;
    private bool someUnstated, someLocal;

    /// <exception cref="InputException">The rows above are in another unit.</exception>
    public void Note(string? unit, int line)
    {
        someUnstated |= unit is null;
        someLocal |= unit == Local;
        if (unit is null or Local || unit.Equals(stated, StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        (stated, statedOn) = stated is null ? (unit, line) : throw origin.Error(
            line,
            $"this amount is in {Origin.Quote(unit)}, and that on {origin.Place(statedOn)} in {Origin.Quote(stated)}. "
            + "Convert them all to one unit or currency.");
    }

    /// <summary>The unit, once every row is noted.</summary>
    /// <param name="typed">The unit that is written in the cells themselves, or null.</param>
    public string? Settle(string? typed)
    {
        Note(typed ?? stated ?? Local, statedOn);
        if (stated is not null && ((someLocal && typed is null)
            || (someUnstated && stated != headed && !MayBeShortFor(stated, headed)
                && (headed is not null || (typed is null && Measures.Metres(stated) is not null)))))
        {
            origin.Warn(Doubt.Unit, $"some amounts are in {Origin.Quote(stated)}, and the others may be in "
                + $"{(headed is null || headed == stated ? "another unit" : Origin.Quote(headed))}. "
                + "None was converted: give them all one unit.");
        }

        return stated is null || MayBeShortFor(stated, headed) ? headed : stated;
    }

    /// <summary>Many currencies are written $ or kr, and a heading may say which.</summary>
    private static bool MayBeShortFor(string sign, string? code) => sign is "$" or "KR" && code is { Length: > 2 };
}
