using System.Text.RegularExpressions;
using CfiSim.Analysis;
using CfiSim.Cli;
using CfiSim.Reports;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Reports;

/// <summary>A page is passed on to people who have seen neither the input files nor the author's machine.</summary>
public sealed class ClientPageTests : IDisposable
{
    /// <summary>A dotted key, a key in camel case, a crossing's column, or a hyphenated value of a file.</summary>
    private const string Key =
        @"\b(north|south|east|west|main|signals|traffic|legs)\.\w|\b[a-z]+[A-Z][a-z]+|\b(Ped|Bike)([NESW]2?|Bypass)\b"
        + @"|(south|west)-turn\b|bypass-(yield|signal)";

    /// <summary>Its short bays, clearances and limits draw warnings from every layer.</summary>
    private const string Cramped = """
        { "format": 2, "name": "Cramped", "units": "us",
          "signals": { "yellow": 3, "allRed": 1, "maxSplit": 60, "phases": { "south.exit": { "allRed": 0.5 } } },
          "legs": { "all": { "speed": 45, "bayLength": 75, "crossoverDistance": 250 },
                    "south": { "name": "Mill Road", "curbTurn": "bypass-signal" },
                    "west": { "type": "conventional", "name": "Quay Street", "crosswalk": "none" } } }
        """;

    private const string Hurried = """
        { "format": 2, "cycle": 36, "signals": {
          "main": { "offset": 0, "phases": [
            { "name": "north-south", "split": 8, "allRed": 0.5 },
            { "name": "east", "split": 14 }, { "name": "west", "split": 14 }] },
          "south": { "offset": 0,
            "phases": [{ "name": "crossover", "split": 7 }, { "name": "exit", "split": 29 }] },
          "east": { "offset": 0,
            "phases": [{ "name": "crossover", "split": 16 }, { "name": "exit", "split": 20 }] },
          "north": { "offset": 0,
            "phases": [{ "name": "crossover", "split": 16 }, { "name": "exit", "split": 20 }] } } }
        """;

    private const string Volumes = "NBL,NBT,NBR,SBT,EBT,WBL,PedS,PedW,BikeN\n300,600,90,500,400,200,20,20,5\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("simulate SITE DEMAND PLAN", "The green of the northbound left turn at the south crossover is 3 s")]
    [InlineData("run SITE DEMAND --method practice,two-step", "pedestrians on the west leg are left out")]
    [InlineData("optimize conventional HEAVY --method practice -o OUT", "2 northbound left-turn lanes")]
    [InlineData("compare DEMAND two-leg-cfi conventional --cycle 60", "Layouts compared")]
    [InlineData("size conventional conventional --cycle 70", "Northbound left-turn bay")]
    [InlineData("audit paper paper", "Westbound right-turn bay")]
    [InlineData("alternatives conventional TWO -o FOLDER --cycle 60", "Movements under the north-south CFI")]
    public void No_page_shows_a_key_or_a_folder(string command, string expected)
    {
        string html = PageOf(command);
        string text = PageText.Of(html);

        Assert.Contains(expected, text);
        Assert.Empty(Regex.Matches(text, Key).Select(match => match.Value));
        Assert.DoesNotContain(Path.GetFileName(Path.GetDirectoryName(scratch.PathOf("page.html"))), html);
    }

    [Fact]
    public void The_head_has_the_users_words_and_the_map_has_the_streets()
    {
        const string Title = "--project SR-9/<Mill> --author Engineer --report-date 3/24/2026";
        string html = PageOf($"simulate SITE DEMAND PLAN {Title}");

        Assert.Contains("Project SR-9/<Mill> Prepared by Engineer Date 3/24/2026", PageText.Of(html));
        Assert.Matches("""<text class="street"[^>]*>Mill Road</text>""", html);
        Assert.Matches("""<text class="street"[^>]*>Quay Street</text>""", html);
    }

    [Theory]
    [InlineData("run full-cfi full-cfi --method practice", false)]
    [InlineData("run full-cfi full-cfi --method practice,two-step", true)]
    public void The_papers_model_appears_only_where_it_was_asked_for(string command, bool isShown)
    {
        string text = PageText.Of(PageOf(command));

        Assert.Equal(isShown, text.Contains("paper", StringComparison.OrdinalIgnoreCase));
        Assert.Equal(isShown, text.Contains("green band", StringComparison.Ordinal));
        Assert.Equal(isShown, text.Contains("Model predicts", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(@"C:\Users\pat\site.json", "site.json")]
    [InlineData("-o /home/pat/out/", "-o out")]
    [InlineData("-o/home/pat/out --report=/home/pat/a.html", "-oout --report=a.html")]
    [InlineData("--date 3/24/2026 --intersection=A/B /data/a.csv", "--date 3/24/2026 --intersection=A/B a.csv")]
    public void The_command_keeps_its_text_and_loses_its_folders(string typed, string shown) =>
        Assert.Equal(shown.Split(' '), SharedCommand.Of(typed.Split(' ')));

    [Theory]
    [InlineData("south.bay is short.", "The northbound left-turn bay is short.")]
    [InlineData("Slow: north.through carries 9%.", "Slow: the southbound through lanes carry 9%.")]
    [InlineData("my south.bay: It fills south.bay.", "my south.bay: It fills the northbound left-turn bay.")]
    [InlineData("AM peak, practice: south.bay is full.", "AM peak, practice: The northbound left-turn bay is full.")]
    [InlineData("Try east.lanes [\"L\", \"TR\"].", "Try 2 westbound lanes (L TR).")]
    [InlineData("Try west.exitLanes 3 at main.12.", "Try 3 westbound exit lanes at the main signal's phase 12.")]
    [InlineData("Use my south.bay for PedS2.", "Use my south.bay for the south crosswalk's second stage.")]
    [InlineData("The class \"PedS\" of south.bay.csv is odd.", "The class \"PedS\" of south.bay.csv is odd.")]
    public void Keys_are_put_into_words_and_the_users_own_text_is_not(string warning, string expected)
    {
        var one = Sites.Run(Sites.Named("full-cfi"), 100, minutes: 1);
        var oddlyNamed = one.Recommended with { Name = "my south.bay" };
        var two = Comparison.Of(one.Demand, one.Options, [one.Recommended, oddlyNamed]);

        Assert.Equal(expected, new ClientWords(two).OfWarning(warning));
    }

    private string PageOf(string command)
    {
        string Word(string word) =>
            word switch
            {
                "SITE" => scratch.Write("site.json", Cramped),
                "PLAN" => scratch.Write("plan.json", Hurried),
                "DEMAND" => scratch.Write("demand.csv", Volumes),
                "HEAVY" => scratch.Write("heavy.csv", "NBL,SBT,EBT\n1100,900,900\n"),
                "TWO" => scratch.Write("two.csv", "NBL,SBT,EBT\n200,500,400\n"),
                "FOLDER" => scratch.PathOf("out"),
                "OUT" => scratch.PathOf("out.json"),
                _ => word,
            };
        string page = scratch.PathOf("page.html");
        string[] quick = ["--duration", "5", "--warm-up", "2", "--replications", "2", "--report", page];
        var run = Tool.Run([.. command.Split(' ').Select(Word), .. quick]);
        Assert.True(File.Exists(page), run.Error);
        return File.ReadAllText(page);
    }
}
