namespace Workbench.Abstractions;

/// <summary>Names of solvers and parameters stand unquoted in <c>name:key=value</c>, so they hold no punctuation of it.</summary>
internal static class Identifier
{
    private const int MaxLength = 64;

    public static string Require(string name, string what)
    {
        var valid = name is { Length: > 0 and <= MaxLength } && char.IsAsciiLetter(name[0]);
        for (var i = 1; valid && i < name.Length; i++)
        {
            valid = char.IsAsciiLetterOrDigit(name[i]) || name[i] is '-' or '_' or '.';
        }

        return valid
            ? name
            : throw new ArgumentException(
                $"'{name}' cannot name a {what}: use up to {MaxLength} letters, digits, '-', '_' and '.', starting with a letter.");
    }
}
