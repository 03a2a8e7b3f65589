using System.Text.Json.Nodes;
using CfiSim.Cli;

namespace CfiSim.Tests.Support;

/// <summary>Runs the command line in this process.</summary>
internal sealed record Tool(int ExitCode, string Output, string Error)
{
    /// <summary>The built tool, for <c>dotnet</c> to run where a test needs a process of its own.</summary>
    public static string Assembly => typeof(Terminal).Assembly.Location;

    public static Tool Run(params string[] args)
    {
        var (output, error) = (new StringWriter(), new StringWriter());
        int code = CfiSim.Cli.Program.Run(args, new Terminal(output, error), CancellationToken.None);
        return new Tool(code, output.ToString(), error.ToString());
    }

    /// <summary>The JSON document of a command that must succeed.</summary>
    public static JsonNode Json(params string[] args)
    {
        var run = Run([.. args, "--json"]);
        Assert.True(run.ExitCode == 0, run.Error);
        return JsonNode.Parse(run.Output);
    }
}
