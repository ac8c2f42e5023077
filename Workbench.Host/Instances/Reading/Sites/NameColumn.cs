using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Sites;

/// <summary>Finds the column that names the sites. Names change no cost, so of several that fit the most telling is taken.</summary>
internal static class NameColumn
{
    public static readonly Vocabulary Words = new(
        "the name",
        "name nombre nome nom *name bezeichnung",
        "site building node vertex location place city label switch sitio edificio nodo vertice lugar ciudad ubicacion sede end "
            + "endpoint extremo town village station turbine point punto ponto local cidade predio ville lieu commune batiment noeud "
            + "ort standort stadt knoten gebaude punkt",
        "=id =v");

    /// <summary>Takes the column, or gives -1. Where no heading names it, it is the first that holds text.</summary>
    public static int Claim(Header header)
    {
        int Distinct(int column) => header.Cells(column).Distinct().Count();
        var texts = header.Free.Where(column => header.Cells(column) is [var first, ..] && !Outlines.IsWkt(first)
            && !header.HoldsNumbers(column));

        // OpenStreetMap's "building" mostly says yes.
        var named = header.Columns(Words, Role.Name)
            .Where(column => header[Role.Name] is not null || header.Body.Any(row => row[column] is not ("" or "yes")));
        return header.Use(Role.Name, header[Role.Name] ?? named.OrderByDescending(Distinct)
            .Concat(texts.Where(column => 2 * Distinct(column) > header.Sample.Count)).FirstOrDefault(-1));
    }
}
