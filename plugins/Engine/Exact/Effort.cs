namespace Workbench.Engine.Exact;

/// <summary>Cutting goes on while so many rounds close this share of the gap. Each round makes some passes for parity cuts.</summary>
internal sealed record Cutting(int Rounds, double Gain, int Passes);

/// <summary>How hard a search cuts and tries branches, and the work after which it gives up.</summary>
/// <param name="Again">The cutting that resumes after an idle branch.</param>
/// <param name="Sets">How many sets it tries to branch on, besides the columns that it probes.</param>
internal sealed record Effort(Cutting Root, Cutting Node, Cutting? Again, int Probes, int Sets, int TrialPivots, long MostWork)
{
    public bool IsProof => MostWork == Search.Unlimited;

    /// <summary>For a proof.</summary>
    public static Effort Thorough(Setup setup) => new(
        Root: new Cutting(5, 0.08, setup.Cuts ? 3 : 0),
        Node: new Cutting(2, 0.08, setup.Cuts ? 1 : 0),
        Again: new Cutting(3, 0.08, setup.Cuts ? 2 : 0),
        setup.Probes,
        Sets: 4,
        TrialPivots: 30,
        Search.Unlimited);

    /// <summary>For a search that is only after a better tree.</summary>
    public static Effort Brief(long mostWork) =>
        new(new Cutting(3, 0.1, 1), new Cutting(1, 0.3, 1), Again: null, Probes: 3, Sets: 0, TrialPivots: 20, mostWork);

    /// <summary>
    /// The same for a graph with few short cycles, such as random costs give. Its parity cuts are long and weak and its pivots dear, so
    /// many cheap nodes do better.
    /// </summary>
    public Effort Light() => this with
    {
        Root = new Cutting(2, 0.2, 0),
        Node = new Cutting(1, 0.2, 0),
        Again = null,
        Probes = (Probes + 1) / 2,
        Sets = 0,
        TrialPivots = 7,
    };
}
