using System.CommandLine;

namespace CfiSim.Cli;

/// <summary>A command that parses, calls the library and prints.</summary>
internal abstract class ToolCommand(string name, string description, string example) : Command(name, description)
{
    public string Example => example;

    /// <summary>Returns the exit code. Bad input is thrown.</summary>
    public abstract int Execute(Invocation call);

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
