namespace Workbench.Solvers.Rpm;

/// <summary>The genetic algorithm's parameters.</summary>
internal sealed class RpmSettings(Parameters parameters)
{
    public static Parameter[] Declared =>
    [
        Parameter.Integer("population", 300, 2, 100_000, "Chromosomes in each generation."),
        Parameter.Integer("generations", 1000, 1, 1_000_000_000, "Generations, the first included."),
        Parameter.Integer("patience", 100, 1, 1_000_000_000, "It stops after this many generations without a better tree."),
        Parameter.Real("initial-p", 0.95, 0.01, 1, "The chance of allele 0 in the geometric draw of the first generation.")
            .Suggest("0.3..1"),
        Parameter.Real("mutation-p", 0.5, 0.01, 1, "The same for a mutated gene.").Suggest("0.1..1"),
        Parameter.Real("mutation", 0.2, 0, 1, "The chance that a gene of a child is drawn again."),
        Parameter.Real("mutation-cap", 2, 0, 1e6, "Holds that chance to at most this number over the number of vertices.")
            .Suggest("0.2..20:log"),
        Parameter.Real("crossover", 0.5, 0, 1, "The chance that a gene comes from the second parent, in steps of 1/128.")
            .Suggest("0..0.5"),
        Parameter.Integer("tournament", 3, 1, 1000, "Each parent is the best of this many, picked at random.").Suggest("1..16:log"),
        Parameter.Integer("elites", 1, 0, 99_999, "The best chromosomes that pass unchanged to the next generation."),
        Parameter.Integer("root", 1, 1, Instance.MaxVertices, "The vertex that every tree grows from."),
    ];

    public int Size { get; } = parameters.GetInt("population");

    public int Generations { get; } = parameters.GetInt("generations");

    public int Patience { get; } = parameters.GetInt("patience");

    public double InitialP { get; } = parameters.GetDouble("initial-p");

    public double MutationP { get; } = parameters.GetDouble("mutation-p");

    public double Mutation { get; } = parameters.GetDouble("mutation");

    public double MutationCap { get; } = parameters.GetDouble("mutation-cap");

    public double Crossover { get; } = parameters.GetDouble("crossover");

    public int Tournament { get; } = parameters.GetInt("tournament");

    public int Elites { get; } = parameters.GetInt("elites");

    /// <summary>Counted from 0.</summary>
    public int Root { get; } = parameters.GetInt("root") - 1;
}
