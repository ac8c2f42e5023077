namespace Workbench.Host.Plugins;

/// <summary>
/// Follows the plugins folders for a caller that looks now and then, without loading a file that is still being copied.
/// </summary>
public sealed class PluginWatch(PluginCatalog catalog)
{
    private static readonly TimeSpan Calm = TimeSpan.FromMilliseconds(800);
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(300);

    private string? seen;
    private string? scanned;

    /// <summary>When to look again: sooner while a change has been seen and not yet scanned.</summary>
    public TimeSpan Pause => seen == scanned ? Calm : Settling;

    /// <summary>
    /// The plugins at the first look, and whenever they have changed and then stood still since the last; otherwise null.
    /// </summary>
    public List<Plugin>? Look()
    {
        try
        {
            (var before, seen) = (seen, catalog.Fingerprint());
            if (scanned is not null && (seen == scanned || seen != before))
            {
                return null;
            }

            var plugins = catalog.Scan();
            scanned = seen;
            return plugins;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A folder is being moved. The next look finds it gone or whole.
            return null;
        }
    }
}
