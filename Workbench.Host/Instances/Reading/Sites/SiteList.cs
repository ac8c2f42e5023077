using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Sites;

/// <summary>Gives each site a name of its own, though two villages may share one and a building may have none.</summary>
/// <param name="origin">The file.</param>
/// <param name="given">Each site's name as the file has it, and its line.</param>
internal sealed class SiteList(Origin origin, List<(string Name, int Line)> given)
{
    /// <summary>The names, with "(2)" after the second of a name, and with its line in place of a missing one.</summary>
    public SiteNames Names(bool mayBeNameless)
    {
        var taken = new Lazy<SiteNames>(() => SiteNames.Of([.. given.Select(site => SiteNames.Clean(site.Name))]));
        var names = new SiteNames();
        var (renamed, nameless, copies) = (new Tally(origin), new Tally(origin), new Dictionary<int, int>());
        foreach (var (cell, line) in given)
        {
            var name = SiteNames.Clean(cell);
            var stem = name.Length > 0 ? name : origin.Place(line);
            var clash = name.Length > 0 ? names.Find(name) : taken.Value.Find(stem);
            if (name.Length == 0)
            {
                nameless.Add(line);
            }

            name = stem;
            while (clash is { } first && (taken.Value.Find(name) ?? names.Find(name)) is not null)
            {
                name = $"{stem} ({copies[first] = copies.GetValueOrDefault(first, 1) + 1})";
            }

            if (name != stem)
            {
                renamed.Add(line, Origin.Quote(name));
            }

            names.Add(name, origin, line);
        }

        renamed.Warn(Doubt.SameName, sites => $"sites that share a name were kept apart, as {sites}. If they are one site, delete a row.");
        if (!mayBeNameless)
        {
            nameless.Warn(Doubt.Nameless, sites =>
                $"{sites.Of("site has", "sites have")} no name, and went by {sites}. If that is no site, delete it.");
        }

        return names;
    }
}
