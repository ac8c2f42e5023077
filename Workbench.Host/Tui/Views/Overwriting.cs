using Terminal.Gui.Drivers;
using Workbench.Host.Tui.Drawing;
using Attribute = Terminal.Gui.Drawing.Attribute;

namespace Workbench.Host.Tui.Views;

/// <summary>
/// Writes only what the screen does not show already. Terminal.Gui takes its time over each cell that it is given, and sends it
/// to the terminal again, while most keys change only a few.
/// </summary>
internal static class Overwriting
{
    /// <summary>Writes text from where the driver stands.</summary>
    public static void Overwrite(this IDriver driver, string text, Attribute attribute)
    {
        var (x, y, screen) = (driver.Col, driver.Row, driver.Contents!);
        var (start, end) = (0, text.Length);
        bool IsShown(int i) => x + i >= 0 && x + i < screen.GetLength(1) && y >= 0 && y < screen.GetLength(0)
            && screen[y, x + i] is { Grapheme: [var letter] } cell && letter == text[i] && cell.Attribute == attribute;
        if (text.All(Words.IsPlain))
        {
            while (start < end && IsShown(start))
            {
                start++;
            }

            while (start < end && IsShown(end - 1))
            {
                end--;
            }
        }

        if (start < end)
        {
            driver.Move(x + start, y);
            driver.SetAttribute(attribute);
            driver.AddStr(text[start..end]);
        }
    }
}
