namespace Workbench.Solvers.Gray;

/// <summary>Takes the subsets of a <see cref="GrayWalk{TVisitor}"/>, a word at a time.</summary>
internal interface IGrayVisitor
{
    /// <summary>Takes consecutive subsets that differ in their lowest edge alone.</summary>
    /// <param name="stem">The edges that they share.</param>
    /// <param name="stemCost">The cost of those.</param>
    /// <param name="lastEdges">One bit for each subset: its lowest edge.</param>
    /// <param name="spanning">Those of the last edges that make the stem a spanning tree.</param>
    /// <param name="reversed">Whether the order runs through the last edges from the highest down.</param>
    void Visit(ulong stem, long stemCost, ulong lastEdges, ulong spanning, bool reversed);
}
