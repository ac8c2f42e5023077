using System.CommandLine;
using System.CommandLine.Parsing;

namespace Workbench.Host.Cli;

/// <summary>Says what is wrong with a command line, with the nearest valid word.</summary>
internal static class Usage
{
    public static int Refuse(ParseResult line)
    {
        var command = line.CommandResult.Command;
        var help = command is RootCommand ? "workbench --help" : $"workbench {command.Name} --help";
        var unmatched = line.UnmatchedTokens is [var first, ..] ? first : null;
        var message = (command is RootCommand ? unmatched : StrayOption(line) ?? unmatched) switch
        {
            null => string.Join(' ', line.Errors.Select(error => error.Message)),
            ['-', ..] option => NoSuchOption(line, option),
            var word when word.Contains("://") || word.Contains("password", StringComparison.OrdinalIgnoreCase) =>
                "A queue's address must follow --queue, as one argument.",
            var word when command is RootCommand =>
                $"There is no command '{word}'.{Spelling.Suggestion(word, command.Subcommands.Select(c => c.Name))}",
            var word => $"'{word}' is one argument too many. Put quotes around a pattern or a name with spaces.",
        };
        Output.Notice($"error: {message} See '{help}'.");
        return ExitCode.BadInput;
    }

    /// <summary>The parser takes a mistyped option for a value wherever several values may stand.</summary>
    /// <exception cref="InputException">That has happened.</exception>
    public static void RequireKnownOptions(ParseResult line)
    {
        if (StrayOption(line) is { } option)
        {
            throw new InputException(NoSuchOption(line, option));
        }
    }

    private static string? StrayOption(ParseResult line)
    {
        foreach (var token in line.Tokens)
        {
            if (token.Type == TokenType.DoubleDash)
            {
                break;
            }

            // An SQL comment also starts with two dashes, but holds a space.
            if (token.Type == TokenType.Argument && token.Value is ['-', '-', >= 'a' and <= 'z', ..] && !token.Value.Contains(' '))
            {
                return token.Value;
            }
        }

        return null;
    }

    private static string NoSuchOption(ParseResult line, string option)
    {
        // What follows the equals sign may be a password.
        option = option.Split('=')[0];
        var valid = line.CommandResult.Command.Options.Concat(line.RootCommandResult.Command.Options).Select(o => o.Name);
        return $"There is no option '{option}' here.{Spelling.Suggestion(option, valid)}";
    }
}
