namespace Workbench.Host.Instances.Reading.Text;

/// <summary>Counts the rows that one message is about, and keeps the first few to name.</summary>
internal sealed class Tally(Origin origin, int mostNamed = 5)
{
    private readonly List<string> named = [];

    public long Count { get; private set; }

    /// <param name="line">Where the row stands.</param>
    /// <param name="label">What people would know it by, already quoted.</param>
    public void Add(int line, string label = "")
    {
        if (Count++ < mostNamed)
        {
            named.Add(label.Length > 0 ? $"{label} ({origin.Place(line)})" : origin.Place(line));
        }
    }

    /// <summary>Warns, if there are any such rows.</summary>
    public void Warn(Doubt kind, Func<Tally, string> message)
    {
        if (Count > 0)
        {
            origin.Warn(kind, message(this));
        }
    }

    public string Of(string one, string? many = null) => Counts.Of(Count, one, many);

    /// <summary>What ends a refusal that several rows have earned.</summary>
    public string Others() => Count > 1 ? $" {Of("row")} have this fault: {this}." : "";

    public override string ToString() => Origin.List(named, mostNamed, Count);
}
