using Workbench.Data;

namespace Workbench.Host.Common;

/// <summary>What went wrong in words for the user, and whether the cure lies in what they gave.</summary>
public sealed record Failure(string Message, bool BadInput);

/// <summary>Tells the exceptions that users can mend from those that are bugs.</summary>
public static class Failures
{
    // The error numbers ENOSPC and EROFS.
    private const int NoSpace = 28;
    private const int ReadOnlyDisk = 30;

    /// <summary>The failure behind an exception, or null if it is a bug and so needs its stack trace.</summary>
    public static Failure? Explain(Exception error, string databasePath) => error switch
    {
        AggregateException { InnerException: { } inner } => Explain(inner, databasePath),
        InputException => new Failure(error.Message, BadInput: true),
        PluginLoadException => new Failure($"The solver cannot run. {error.Message}", BadInput: false),
        _ when StorageException.Explain(error, databasePath) is { } storage => new Failure(storage.Message, storage.WrongFile),
        FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException => new Failure(error.Message, BadInput: true),
        IOException { HResult: NoSpace or ReadOnlyDisk } => new Failure(
            $"{error.Message.TrimEnd('.')}. Nothing stored is lost: " +
            $"{(error.HResult == NoSpace ? "free some space" : "make the folder writable")}, then try again or resume.",
            BadInput: false),
        IOException => new Failure(error.Message, BadInput: false),
        _ => null,
    };
}
