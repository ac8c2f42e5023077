using Workbench.Host.Instances.Reading.Tables;

namespace Workbench.Host.Instances.Reading.Sites;

/// <summary>A column that marks the sites with service, as a plan's Sites sheet has. Only <c>--source</c> makes them sources.</summary>
internal static class SourceColumn
{
    private static readonly Vocabulary Words = new("the sources", "=source =is_source =fuente =fonte =quelle");
    private static readonly Vocabulary Marks = new("a mark", "yes y x true 1 si sim oui ja");

    public static void WarnIfUnused(Header header, ReadOptions options)
    {
        if (options.Constraints.Sources.Count == 0 && header.Columns(Words) is [var column, ..]
            && header.Body.Count(row => Marks.Has(Heading.PhraseOf(row[column]))) > 1)
        {
            header.Origin.Warn(Doubt.Status,
                $"{header.Label(column)} seems to mark the sites that have service, and was not used. Name each with --source.");
        }
    }
}
