namespace Workbench.Toolkit.Enumeration;

/// <summary>A way to list every subset of some size, each once, as masks. The size is at most the number of edges.</summary>
public interface ISubsetOrder
{
    bool IsFinished { get; }

    /// <summary>
    /// Writes the next subsets into a batch of at least 64 places and says how many. It returns within microseconds, even if it
    /// has none to show for them.
    /// </summary>
    int Fill(Span<ulong> batch);
}
