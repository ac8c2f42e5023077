namespace Workbench.Host.Execution.Child;

/// <summary>An <see cref="Order.Solve"/> as the child holds it.</summary>
internal sealed record RunSettings(int Seed, TimeSpan TimeLimit, int Threads, long MemoryLimitBytes, Dictionary<string, string> Parameters)
{
    public Edge[] StartingTree { get; private init; } = [];

    public double[] StartingPrices { get; private init; } = [];

    public bool WantsPrices { get; private init; }

    public bool Verify { get; private init; }

    public static RunSettings Read(BinaryReader reader, long memoryLimitBytes)
    {
        var settings = new RunSettings(reader.ReadInt32(), new TimeSpan(reader.ReadInt64()), reader.ReadInt32(), memoryLimitBytes, []);
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            settings.Parameters[reader.ReadString()] = reader.ReadString();
        }

        return settings with
        {
            StartingTree = reader.ReadArray<Edge>(reader.ReadInt32()),
            StartingPrices = reader.ReadArray<double>(reader.ReadInt32()),
            WantsPrices = reader.ReadBoolean(),
            Verify = reader.ReadBoolean(),
        };
    }
}
