namespace Workbench.Solvers.AntColony;

/// <summary>
/// The colony's parameters. Its costs are measured in the mean edge of the plain minimum spanning tree, so that the same values
/// suit costs in cents and in millions.
/// </summary>
internal sealed class ColonySettings(Parameters parameters)
{
    public static Parameter[] Declared =>
    [
        Parameter.Integer("ants", 50, 1, 1_000_000, "Trees built in each iteration."),
        Parameter.Integer("iterations", 200, 1, 1_000_000_000, "Rounds of building, evaporation and deposit."),
        Parameter.Real("alpha", 1, 0, 10, "The power of the pheromone in an edge's attraction. At 0 the colony cannot learn.")
            .Suggest("0..5"),
        Parameter.Real("beta", 5, 0, 10, "The power of 1 / (cost + epsilon) in an edge's attraction.").Suggest("0..10"),
        Parameter.Real("rho", 0.1, 0, 0.999, "The share of the pheromone that evaporates in each iteration.").Suggest("0.01..0.9:log"),
        Parameter.Real("q0", 0.1, 0, 1, "The chance that an ant takes the most attractive edge and does not spin the roulette.")
            .Suggest("0..1"),
        Parameter.Real("epsilon", 2, 1e-9, 1e6, "Added to each cost, so that a free edge does not swamp the roulette.")
            .Suggest("0.01..100:log"),
        Parameter.Real("pheromone", 1, 1e-6, 1e6, "The pheromone on every edge at the start."),
        Parameter.Real("deposit", 1, 0, 1e6, "The iteration's best tree leaves this, divided by its cost, on each of its edges."),
        Parameter.Real("best-deposit", 0.5, 0, 1e6, "The same for the best tree so far.").Suggest("0.01..100:log"),
    ];

    public int Ants { get; } = parameters.GetInt("ants");

    public int Iterations { get; } = parameters.GetInt("iterations");

    public double Alpha { get; } = parameters.GetDouble("alpha");

    public double Beta { get; } = parameters.GetDouble("beta");

    public double Rho { get; } = parameters.GetDouble("rho");

    public double Q0 { get; } = parameters.GetDouble("q0");

    public double Epsilon { get; } = parameters.GetDouble("epsilon");

    public double Pheromone { get; } = parameters.GetDouble("pheromone");

    public double Deposit { get; } = parameters.GetDouble("deposit");

    public double BestDeposit { get; } = parameters.GetDouble("best-deposit");
}
