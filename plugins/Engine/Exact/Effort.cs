namespace Workbench.Engine.Exact;

/// <summary>Cutting goes on while so many rounds close this share of the gap. Each round makes some passes for parity cuts.</summary>
internal sealed record Cutting(int Rounds, double Gain, int Passes);

/// <summary>How hard a search works on its root and its other nodes, and the work after which it gives up.</summary>
internal sealed record Effort(Cutting Root, Cutting Node, int Probes, long MostWork)
{
    /// <summary>For a proof.</summary>
    public static Effort Thorough(Setup setup) => new(
        new Cutting(5, 0.08, setup.Cuts ? 3 : 0),
        new Cutting(2, 0.08, setup.Cuts ? 1 : 0),
        setup.Probes,
        Search.Unlimited);

    /// <summary>For a search that is only after a better tree.</summary>
    public static Effort Brief(long mostWork) => new(new Cutting(3, 0.1, 1), new Cutting(1, 0.3, 1), 3, mostWork);
}
