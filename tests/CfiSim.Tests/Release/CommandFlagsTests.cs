using System.Text.RegularExpressions;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Release;

/// <summary>Every command of the release is still there, with all its flags.</summary>
public class CommandFlagsTests
{
    /// <summary>Each line is a command, a colon and some of its flags.</summary>
    private static readonly ILookup<string, string> ReleaseFlags = (
        from line in File.ReadLines(Fixture.PathOf("flags.txt"))
        let parts = line.Split(": ")
        from flag in parts[1].Split(' ')
        select (Command: parts[0], Flag: flag)
    ).ToLookup(pair => pair.Command, pair => pair.Flag);

    public static TheoryData<string> Commands => [.. ReleaseFlags.Select(group => group.Key)];

    [Theory, MemberData(nameof(Commands))]
    public void A_command_keeps_its_flags(string command)
    {
        var arguments = command.Split(' ').Skip(1);

        var help = Tool.Run([.. arguments, "--help"]);

        // An unknown command gets the help of its parent, which has another usage line.
        Assert.Matches($@"Usage:\s+{command} [<\[]", help.Output);
        Assert.Empty(ReleaseFlags[command].Except(FlagsIn(help.Output)));
    }

    /// <summary>The flags that start an entry of the help, and not those that a description mentions.</summary>
    private static IEnumerable<string> FlagsIn(string help) =>
        from entry in Regex.Matches(help, @"^  (-[^\s,]+(?:, -[^\s,]+)*)", RegexOptions.Multiline)
        from flag in entry.Groups[1].Value.Split(", ")
        select flag;
}
