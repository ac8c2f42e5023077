namespace Workbench.Host.Common;

/// <summary>The rule for what people call their groups and batches.</summary>
public static class Names
{
    private const int MaxLength = 200;

    /// <exception cref="InputException">The name is blank, very long, or holds a wildcard.</exception>
    public static void Require(string name, string what)
    {
        if (string.IsNullOrWhiteSpace(name) || name.Length > MaxLength || name.AsSpan().ContainsAny('*', '?', '\0'))
        {
            throw new InputException($"'{name}' cannot name a {what}. Use 1 to {MaxLength} characters, without the wildcards * and ?.");
        }
    }
}
