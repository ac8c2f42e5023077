namespace Workbench.Abstractions;

/// <summary>What a solver sets out to do. It informs people only: a status always rests on what a run reported.</summary>
public enum SolverKind
{
    /// <summary>Looks for good trees.</summary>
    Heuristic = 0,

    /// <summary>Proves the optimum, given time.</summary>
    Exact = 1,
}

/// <summary>How a solver presents itself.</summary>
public sealed class SolverInfo
{
    /// <summary>Describes a solver.</summary>
    /// <param name="name">What people type to choose it: letters, digits, '-', '_' and '.', starting with a letter.</param>
    /// <param name="kind">Exact or heuristic.</param>
    /// <param name="summary">One line on how it works.</param>
    /// <param name="parameters">What people may set.</param>
    /// <exception cref="ArgumentException">The name is not valid, or two parameters share a name.</exception>
    public SolverInfo(string name, SolverKind kind, string summary, params Parameter[] parameters)
    {
        ArgumentNullException.ThrowIfNull(summary);
        ArgumentNullException.ThrowIfNull(parameters);
        Name = Identifier.Require(name, "solver");
        Kind = kind;
        Summary = summary;
        Parameters = [.. parameters];
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var parameter in parameters)
        {
            if (!names.Add(parameter.Name))
            {
                throw new ArgumentException($"The parameter '{parameter.Name}' is declared twice.");
            }
        }
    }

    /// <summary>What people type to choose the solver.</summary>
    public string Name { get; }

    /// <summary>Exact or heuristic.</summary>
    public SolverKind Kind { get; }

    /// <summary>One line on how it works.</summary>
    public string Summary { get; }

    /// <summary>What people may set.</summary>
    public IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>
    /// Whether its trees hold <see cref="Instance.Required"/>, and it takes the cost between points from <see cref="Instance.Cost"/>,
    /// which knows their rules. If not, it is skipped on an instance that <see cref="Instance.IsConstrained"/>.
    /// </summary>
    public bool HonoursRequiredEdges { get; init; }
}
