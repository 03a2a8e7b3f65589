using System.Text.RegularExpressions;
using CfiSim.Tests.Docs;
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

    public static IEnumerable<object[]> PagesWithCommands =>
        Pages.Where(page => Blocks((string)page[0]).Any(block => block.IsScript));

    [Theory, MemberData(nameof(Pages))]
    public void Links_lead_to_files_and_headings_that_exist(string page)
    {
        var broken =
            from link in Regex.Matches(Text(page), @"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)")
            let file = link.Groups[1].Value
            let anchor = link.Groups[2]
            let target = file.Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), file)
            where !Path.Exists(Checkout.PathOf(target)) || (anchor.Success && !Anchors(target).Contains(anchor.Value))
            select link.Value;

        Assert.Empty(broken);
    }

    [Fact]
    public void The_reference_names_every_option_of_every_command()
    {
        string[] commands =
        [
            "run",
            "serve",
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

    /// <summary>Any other output would go unchecked.</summary>
    [Theory, MemberData(nameof(Pages))]
    public void Each_output_on_a_page_follows_commands_that_are_run(string page)
    {
        CodeBlock? lastCommands = null;
        foreach (var block in Blocks(page))
        {
            if (block.IsCommands)
            {
                lastCommands = block;
            }
            else if (block.IsOutput)
            {
                Assert.True(
                    lastCommands is { IsScript: true },
                    $"No \"sh\" block prints this. See the labels in docs/contributing.md.\n{block.Body}"
                );
            }
        }
    }

    /// <summary>Follows a page from top to bottom, as a reader would.</summary>
    [Theory, MemberData(nameof(PagesWithCommands)), Trait("Category", "External")]
    public void The_commands_on_a_page_run_in_an_empty_folder_and_print_what_it_shows(string page)
    {
        using var scratch = new Scratch();
        string printed = "";
        foreach (var block in Blocks(page))
        {
            if (block.FileName is { } name)
            {
                scratch.Write(name, block.Body);
            }
            else if (block.IsScript)
            {
                var run = Shell.Run(block.Body, scratch.Folder);
                printed = run.Output + run.Error;
                Assert.True(run.ExitCode == 0, $"{block.Body}\n{printed}");
            }
            else if (block.IsOutput)
            {
                string? missing = ShownOutput.FirstMissingPassage(block.Body, printed);
                Assert.True(missing is null, $"{page} shows:\n{missing}\n\nThe commands above it print:\n{printed}");
            }
        }
    }

    private static string Text(string page) => File.ReadAllText(Checkout.PathOf(page));

    private static IEnumerable<CodeBlock> Blocks(string page) => CodeBlock.AllIn(Text(page));

    private static IEnumerable<string> Anchors(string page) =>
        Regex
            .Matches(Text(page), "^#+ (.*)$", RegexOptions.Multiline)
            .Select(heading => heading.Groups[1].Value.ToLowerInvariant())
            .Select(heading => Regex.Replace(heading, @"[^\w -]", "").Replace(' ', '-'));
}
