using System.CommandLine;

namespace CfiSim.Cli;

/// <summary>A command that parses, calls the library and prints.</summary>
internal abstract class ToolCommand(string name, string description, string example) : Command(name, description)
{
    public string Example => example;

    /// <summary>Returns the exit code. Bad input is thrown.</summary>
    public abstract int Execute(Invocation call);

    /// <summary>An argument that may be left out, when its value is null.</summary>
    protected static Argument<string> Optional(string name, string? description) =>
        new(name) { Description = description, Arity = ArgumentArity.ZeroOrOne };

    protected void Takes(params IEnumerable<Symbol> symbols)
    {
        foreach (var symbol in symbols)
        {
            if (symbol is Option option)
            {
                Options.Add(option);
            }
            else
            {
                Arguments.Add((Argument)symbol);
            }
        }
    }
}
