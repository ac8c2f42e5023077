using System.Runtime.InteropServices;
using Workbench.Toolkit;

namespace Workbench.Engine;

/// <summary>
/// Nagata and Kobayashi's genetic algorithm for tours. In each generation every tour is crossed with the next in a random ring, and
/// gives way to the child that saves most for the variety that it costs the population.
/// </summary>
internal sealed class Population(TourGraph graph, int size, ulong seed)
{
    private const int Children = 20;

    // Generations without a better best tour, after which the late phase begins, and after which it ends.
    private const int Patience = 15;
    private const int LatePatience = 10;

    // Late, or between parents that differ in few cycles, a child may take this many more than one.
    private const int MostExtraCycles = 4;
    private const int FewCycles = 20;

    private readonly List<Tour> tours = [];
    private readonly EdgeCensus census = new(graph.Count, size + 1);
    private readonly AlternatingCycles cycles = new(graph.Count);
    private readonly Offspring child = new(graph);
    private readonly List<LinkChange> chosen = [];
    private readonly List<int> taken = [];
    private readonly int[] marks = new int[graph.Count];
    private SplitMix random = new(seed);
    private int idleGenerations;
    private int mark;
    private long work;

    public bool IsFull => tours.Count >= size;

    public bool IsLate { get; private set; }

    public bool IsSpent => IsLate && idleGenerations >= LatePatience;

    public Tour Best { get; private set; } = null!;

    public long Work => work + cycles.Work + child.Work;

    public void Add(Tour tour)
    {
        tours.Add(tour);
        census.Add(tour);
        Best = tours.Count == 1 || tour.Cost < Best.Cost ? tour : Best;
        work += 5 * graph.Count;
    }

    public void Breed(CancellationToken cancellation)
    {
        for (var i = 1; i < tours.Count; i++)
        {
            var other = random.Next(i + 1);
            (tours[i], tours[other]) = (tours[other], tours[i]);
        }

        var before = Best.Cost;
        for (var i = 0; i < tours.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            Cross(tours[i], tours[(i + 1) % tours.Count]);
            Best = tours[i].Cost < Best.Cost ? tours[i] : Best;
        }

        idleGenerations = Best.Cost < before ? 0 : idleGenerations + 1;
        (IsLate, idleGenerations) = !IsLate && idleGenerations >= Patience ? (true, 0) : (IsLate, idleGenerations);
    }

    private void Cross(Tour parent, Tour donor)
    {
        var (bestMerit, saving) = (0.0, 0L);
        cycles.Split(parent, donor, ref random);
        for (var i = 0; i < Math.Min(Children, cycles.Count); i++)
        {
            child.Begin(parent);
            child.Swap(cycles[i]);
            child.Survey();
            if (IsLate || (cycles.Count < FewCycles && random.Next(2) == 0))
            {
                Widen(i);
            }

            // A copy of the donor would add nothing.
            if (child.TryJoin() && child.Saving > 0 && parent.Cost - child.Saving != donor.Cost)
            {
                var loss = -census.Apply(child.Changes, 1);
                census.Apply(child.Changes, -1);
                work += 6 * child.Changes.Length;
                if (child.Saving / Math.Max(loss, 1e-9) is var merit && merit > bestMerit)
                {
                    (bestMerit, saving) = (merit, child.Saving);
                    chosen.Clear();
                    chosen.AddRange(child.Changes);
                }
            }

            child.Undo();
        }

        if (saving > 0)
        {
            census.Apply(CollectionsMarshal.AsSpan(chosen), 1);
            parent.Apply(CollectionsMarshal.AsSpan(chosen), saving);
            work += graph.Count / 2;
        }
    }

    /// <summary>Swaps further cycles that run in and out of the smallest ring, since the donor joins it to the rest by those.</summary>
    private void Widen(int centre)
    {
        taken.Clear();
        taken.Add(centre);
        for (var round = 0; round < MostExtraCycles && child.Rings.Count > 1; round++)
        {
            mark++;
            foreach (var v in child.Rings.Smallest())
            {
                marks[v] = mark;
            }

            var (pick, seen) = (-1, 0);
            for (var i = 0; i < cycles.Count; i++)
            {
                var inside = 0;
                foreach (var v in cycles[i])
                {
                    inside += marks[v] == mark ? 1 : 0;
                }

                work += cycles[i].Length / 4;
                pick = inside > 0 && inside < cycles[i].Length && !taken.Contains(i) && random.Next(++seen) == 0 ? i : pick;
            }

            if (pick < 0)
            {
                return;
            }

            taken.Add(pick);
            child.Swap(cycles[pick]);
            child.Survey();
        }
    }
}
