namespace Workbench.Host.Cli;

/// <summary>A line on standard error that is redrawn in place at a terminal, and printed now and then into a log.</summary>
public sealed class StatusLine : IDisposable
{
    private const string Erase = "\r\u001b[K";
    private const int LogPeriodMs = 10_000;

    private readonly Lock gate = new();
    private long lastLogged = Environment.TickCount64;
    private bool drawn;

    public static bool IsLive => !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public void Show(string text)
    {
        lock (gate)
        {
            text = TerminalText.Line(text);
            if (IsLive)
            {
                // A line that wrapped could not be erased.
                var room = Console.WindowWidth > 1 ? Console.WindowWidth - 1 : 79;
                Output.Raw(Erase + (text.Length > room ? text[..room] : text));
                drawn = true;
            }
            else if (Environment.TickCount64 - lastLogged >= LogPeriodMs)
            {
                lastLogged = Environment.TickCount64;
                Output.Notice(text);
            }
        }
    }

    /// <summary>Prints a line that stays, above the status.</summary>
    public void Notice(string text)
    {
        lock (gate)
        {
            Dispose();
            Output.Notice(text);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            if (drawn)
            {
                Output.Raw(Erase);
                drawn = false;
            }
        }
    }
}
