using System.Text.RegularExpressions;
using CfiSim.Tests.Support;

namespace CfiSim.Tests;

public class DocsTests
{
    public static IEnumerable<object[]> Pages =>
        Directory
            .GetFiles(Checkout.PathOf("docs"), "*.md", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Checkout.Root, path))
            .Append("README.md")
            .Order()
            .Select(page => new object[] { page });

    public static IEnumerable<object[]> PagesWithCommands => Pages.Where(page => Blocks((string)page[0]).Any(block => block.Info == "sh"));

    [Theory, MemberData(nameof(Pages))]
    public void Links_lead_to_files_and_headings_that_exist(string page)
    {
        var broken =
            from link in Regex.Matches(Text(page), @"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)")
            let target = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value)
            where !Path.Exists(Checkout.PathOf(target)) || (link.Groups[2].Success && !Anchors(target).Contains(link.Groups[2].Value))
            select link.Value;

        Assert.Empty(broken);
    }

    [Fact]
    public void The_reference_names_every_option_of_every_command()
    {
        string[] commands =
        [
            "run",
            "optimize",
            "simulate",
            "audit",
            "counts",
            "compare",
            "size",
            "alternatives",
            "corridor simulate",
            "corridor optimize",
            "study run",
            "study submit",
            "study report",
            "export sumo",
            "export utdf",
            "import utdf",
        ];
        string reference = Text("docs/reference/commands.md") + Text("docs/reference/studies.md");

        var options = commands
            .SelectMany(command => Regex.Matches(Tool.Run([.. command.Split(' '), "--help"]).Output, @"--[a-z-]+"))
            .Select(m => m.Value)
            .ToHashSet();

        Assert.Contains("--plan-out", options);
        Assert.DoesNotContain(options, option => !reference.Contains(option, StringComparison.Ordinal));
    }

    /// <summary>A block marked "sh" is run, and one marked with a file's name is written to that file, in a folder that init has filled.</summary>
    [Theory, MemberData(nameof(PagesWithCommands)), Trait("Category", "External")]
    public void The_commands_on_a_page_run(string page)
    {
        using var scratch = new Scratch();
        Tool.Run("init", scratch.Folder);
        foreach (var (info, body) in Blocks(page))
        {
            if (info.Split(' ') is ["csv" or "json" or "text", var name])
            {
                scratch.Write(name, body);
            }
            else if (info == "sh")
            {
                var run = Shell.Run(body, scratch.Folder);
                Assert.True(run.ExitCode == 0, $"{body}\n{run.Output}{run.Error}");
            }
        }
    }

    private static string Text(string page) => File.ReadAllText(Checkout.PathOf(page));

    private static IEnumerable<(string Info, string Body)> Blocks(string page) =>
        Regex
            .Matches(Text(page), @"^```(.*?)\n(.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)
            .Select(m => (m.Groups[1].Value, m.Groups[2].Value));

    private static IEnumerable<string> Anchors(string page) =>
        Regex
            .Matches(Text(page), "^#+ (.*)$", RegexOptions.Multiline)
            .Select(heading => Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));
}
