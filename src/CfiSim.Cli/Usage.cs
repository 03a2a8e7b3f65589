using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using CfiSim.Model;

namespace CfiSim.Cli;

/// <summary>The messages for a command line that cannot be parsed.</summary>
internal static class Usage
{
    /// <summary>What is wrong with the command line, with the nearest known word and an example.</summary>
    public static InputException Error(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        string problem = string.Join("\n", parsed.Errors.Select(error => error.Message).Distinct());
        if (parsed.UnmatchedTokens is [var word, ..] && (word.StartsWith('-') || command.Subcommands.Count > 0))
        {
            problem = word.StartsWith('-')
                ? UnknownOption(command, word)
                : $"Unknown command \"{word}\". {Words.Suggest(word, SubcommandNames(command))}";
        }

        return new InputException($"{problem}\nExample: {ExampleOf(command)}");
    }

    public static string UnknownOption(Command command, string word) =>
        $"Unknown option \"{word}\". {Words.Suggest(word, OptionNames(command))}";

    public static string ExampleOf(Command command) =>
        command is ToolCommand tool ? tool.Example : ExampleOf(command.Subcommands[0]);

    private static string[] SubcommandNames(Command command) => [.. command.Subcommands.Select(known => known.Name)];

    private static string[] OptionNames(Command command) =>
        [.. command.Options.Select(option => option.Name).Append("--help").Distinct()];
}

/// <summary>The usual help, followed by the command's example.</summary>
internal sealed class HelpWithExample : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var output = parseResult.InvocationConfiguration.Output;
        var help = new StringWriter();
        parseResult.InvocationConfiguration.Output = help;
        new HelpAction { MaxWidth = Terminal.DefaultWidth }.Invoke(parseResult);
        output.WriteLine(
            $"{help.ToString().TrimEnd()}\n\nExample:\n  {Usage.ExampleOf(parseResult.CommandResult.Command)}"
        );
        return ExitCode.Done;
    }
}
