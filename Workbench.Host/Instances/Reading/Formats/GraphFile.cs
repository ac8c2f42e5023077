using Workbench.Host.Instances.Reading.Links;
using Workbench.Host.Instances.Reading.Sites;
using Workbench.Host.Instances.Reading.Tables;
using Workbench.Host.Instances.Reading.Text;

namespace Workbench.Host.Instances.Reading.Formats;

/// <summary>
/// The nodes and edges of a graph: links where the edges have weights, and otherwise sites where the nodes have positions.
/// </summary>
internal sealed class GraphFile(Origin origin, string format)
{
    private const int Id = 0, Source = 0, Target = 1;

    private readonly Records nodes = new(origin), edges = new(origin);

    public void AddNode(int line, string? id, IEnumerable<(string Key, string Value)> values)
    {
        nodes.Add(line, [("id", id ?? throw origin.Error(line, "a node has no id. Give it one.")), .. values]);
        origin.RequireSize(line, nodes.Rows.Count, 0);
    }

    public void AddEdge(int line, string? source, string? target, IEnumerable<(string Key, string Value)> values) =>
        edges.Add(line, source is [_, ..] && target is [_, ..]
            ? [("source", source), ("target", target), .. values]
            : throw origin.Error(line, "an edge lacks its source or its target. Give it both."));

    public Draft Read(ReadOptions options)
    {
        var (links, sites) = (edges.Header(options.Columns), nodes.Header(options.Columns));
        links.Use(Role.From, Source);
        links.Use(Role.To, Target);

        // Drawing programs keep an edge's weight as its label.
        var weighted = edges.Rows.Count > 0 && (options.Columns.NameLinks || links.Free.Any(column => links.HoldsNumbers(column)
            && (ColumnMeaning.NamesCost(links[column]) || links[column].Phrase == "label")));
        var hasPositions = PositionColumns.AreIn(sites);
        var asSites = options.Layout == Layout.Sites || (options.Layout is null && !weighted && hasPositions);
        var draft = asSites ? AsSites(sites, options)
            : edges.Rows.Count > 0 && (weighted || links.Free.Any(column => links.HoldsNumbers(column) && !links.IsSerial(column)))
                ? AsLinks(links, sites, options)
            : throw origin.Error("its edges have no weights, and its nodes no positions. Give it one or the other.");
        if (!asSites && !weighted)
        {
            origin.Warn(Doubt.CostColumn, "no attribute is called a weight, so the costs were taken from "
                + $"{links.Label(links[Role.Cost]!.Value)}. "
                + $"If that is right, add --columns {links.Choice(Role.Cost, links[Role.Cost]!.Value)}.");
        }
        else if (!asSites && options.Layout is null && hasPositions
            && links.Cells(links[Role.Cost] ?? Source) is [_, _, _, ..] weights && weights.TrueForAll(weight => weight == weights[0]))
        {
            origin.Warn(Doubt.Unweighted, "its edges all have one weight, which was taken as their cost. If that is right, add "
                + "--input-format links; to link any two nodes at the cost of their distance, --input-format sites.");
        }

        return draft with { Description = $"{format} {draft.Description}" };
    }

    /// <summary>A graph program's "degree" counts the edges that a node has, and is no limit.</summary>
    private static void PassOverDegree(Header sites)
    {
        if (sites[Role.Ports] is null && !sites.Free.Any(column => sites[column].Words.Contains("ports")))
        {
            sites.Use(Role.Ports, -1);
        }
    }

    private Draft AsSites(Header sites, ReadOptions options)
    {
        PassOverDegree(sites);
        if (edges.Rows.Count > 0 && options.Layout is null)
        {
            origin.Warn(Doubt.Unweighted, $"its {Counts.Of(edges.Rows.Count, "edge has", "edges have")} no weight, so any two nodes "
                + "may be linked, "
                + "at the cost of their distance. If that is right, add --input-format sites.");
        }

        return PositionColumns.AreIn(sites)
            ? new SitesReader(sites, PositionColumns.Claim(sites, null), options) { AreFeatures = true }.Read()
            : throw origin.Error("its nodes have no positions. Name them with --columns, or leave out --input-format.");
    }

    private Draft AsLinks(Header links, Header sites, ReadOptions options)
    {
        PassOverDegree(sites);
        var ports = PortsColumn.Claim(sites, options);
        var place = nodes.Rows.Count > 0 && PositionColumns.AreIn(sites) ? PositionColumns.Claim(sites, null) : null;
        var label = sites.Use(Role.Name, sites[Role.Name] ?? sites.Columns(NameColumn.Words).FirstOrDefault(Id));
        var names = new SiteList(origin, nodes.Rows.ConvertAll(node => (node[label].Length > 0 ? node[label] : node[Id], node.Line)))
            .Names(mayBeNameless: true);
        RenameEnds(names);
        sites.Acknowledge();
        var draft = LinksReader.Read(links, options, sites: names);

        // The nodes in the order of the vertices, which differs where their names are the numbers 1 to n.
        var ordered = Enumerable.Range(0, draft.Graph.VertexCount)
            .Select(v => nodes.Rows.ElementAtOrDefault(names.Find(VertexLabels.Of(draft.Names, v))!.Value)).ToList();
        var style = sites.Table.Style(null, nodes.Rows, [ports], small: true);
        var placed = place is not null && ordered.TrueForAll(node => node is not null && place.IsIn(node));
        return draft with
        {
            Limits = [.. ordered.Select(node => node?[ports] is [_, ..] limit
                ? style.Limit(limit, node.Line, "the count of ports") : Draft.NoLimit)],
            Positions = placed ? [.. ordered.Select(node => place!.Read(node!))] : null,
            PositionsAreGeographic = placed && place!.Geographic,
        };
    }

    /// <summary>Puts the nodes' names in place of their ids. A file that lists no nodes has only the ids.</summary>
    private void RenameEnds(SiteNames names)
    {
        var byId = new Dictionary<string, string>();
        RowFaults.Each(origin, nodes.Rows, node => Origin.Quote(node[Id]), node => _ = byId.TryAdd(node[Id], names.Names[byId.Count])
            ? 0
            : throw origin.Error(node.Line, $"two nodes have the id {Origin.Quote(node[Id])}. Give each its own."));
        string Name(Row edge, int end) => byId.GetValueOrDefault(edge[end])
            ?? throw origin.Error(edge.Line,
                $"an edge ends at {Origin.Quote(edge[end])}, which is no node. Add the node, or correct the edge.");
        RowFaults.Each(origin, byId.Count > 0 ? edges.Rows
            : [], _ => "", edge => (edge.Cells[Source], edge.Cells[Target]) = (Name(edge, Source), Name(edge, Target)));
    }
}
