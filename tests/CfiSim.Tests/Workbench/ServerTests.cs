using System.Text;
using System.Text.Json.Nodes;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Tests.Support;
using CfiSim.Workbench;

namespace CfiSim.Tests.Workbench;

/// <summary>The workbench's answers, held against the command line's.</summary>
public sealed class ServerTests : IDisposable
{
    private const string Counted = """
        Time,Class,NBL,NBT,SBT,EBT,PedS
        16:00,Cars,10,100,0,80,3
        16:00,Trucks,1,10,0,4,0
        16:15,Cars,20,110,0,85,4
        16:15,Trucks,0,12,0,3,0
        16:30,Cars,30,120,0,90,5
        16:30,Trucks,2,9,0,5,0
        16:45,Cars,15,90,0,70,6
        16:45,Trucks,1,11,0,6,0
        17:00,Cars,12,80,0,60,2
        17:00,Trucks,1,8,0,2,0
        """;

    private readonly Scratch scratch = new();

    public static TheoryData<string> BuiltIn => [.. NetworkFile.BuiltInNames];

    public void Dispose() => scratch.Dispose();

    [Theory, MemberData(nameof(BuiltIn))]
    public async Task A_built_in_site_is_saved_as_it_is_and_gives_the_command_lines_delay(string name)
    {
        await using var workbench = await LocalWorkbench.Start();

        var result = await workbench.Result(await workbench.Sample(name));

        Assert.Equal(NetworkFile.ToJson(NetworkFile.Load(name)), (string)result["files"]["network.json"]);
        var expected = Tool.Json("simulate", name, name, scratch.Write("plan.json", (string)result["files"]["plan.json"]));
        Assert.Equal((double)expected["results"][0]["delay"]["mean"], DelayIn(result), tolerance: 1e-3);
    }

    [Theory, InlineData(null, null), InlineData("16:00", "17:15"), InlineData("16:15", "16:45")]
    public async Task An_edited_count_gives_the_same_figures_from_its_saved_files(string? from, string? to)
    {
        await using var workbench = await LocalWorkbench.Start();
        var work = (await workbench.Drop(await workbench.Sample("arterial"), "oak.csv", Counted, from, to))["work"];
        work["demand"]["volumes"]["NBL"] = 200;
        work["demand"]["volumes"]["SBT"] = 300;
        work["demand"]["volumes"]["BikeN"] = 25;
        work["seed"] = 7;

        var result = await workbench.Result(work);

        var rerun = RunSavedCommand(result)["results"][0];
        Assert.Equal((double)rerun["delay"]["mean"], DelayIn(result), tolerance: 1e-3);
        Assert.Equal(200, (double)rerun["movements"]["NBL"]["demand"], tolerance: 1e-3);
        Assert.Equal(300, (double)rerun["movements"]["SBT"]["demand"], tolerance: 1e-3);
        Assert.Equal(25, (double)rerun["people"]["BikeN"]["demand"], tolerance: 1e-3);
    }

    [Fact]
    public async Task A_format_1_network_becomes_format_2_only_when_it_needs_to()
    {
        await using var workbench = await LocalWorkbench.Start();
        var work = await workbench.Sample("full-cfi");
        async Task<JsonNode> Saved() => JsonNode.Parse((string)(await workbench.Result(work))["files"]["network.json"]);

        work["network"]["legs"]["south"]["bayLength"] = 90;
        Assert.Equal(1, (int)(await Saved())["format"]);

        work["network"]["legs"]["south"]["crosswalk"] = "staged";
        var saved = await Saved();
        Assert.Equal((2, false), ((int)saved["format"], (bool)saved["junctionInteriors"]));
    }

    [Fact]
    public async Task The_difference_from_the_pinned_plan_is_the_paired_one_of_the_command_line()
    {
        await using var workbench = await LocalWorkbench.Start();
        var pinned = await workbench.Sample("arterial-today");
        var work = pinned.DeepClone();
        work["plan"]["signals"]["main"]["phases"][0]["split"] = 16;
        work["plan"]["signals"]["main"]["phases"][1]["split"] = 50;
        work["demand"]["volumes"]["EBT"] = 800;

        var result = await workbench.Result(work, pinned);

        var both = RunSavedCommand(result, scratch.Write("pinned.json", pinned["plan"].ToJsonString()))["results"];
        var expected = both[0]["versusBest"]["delay"];
        Assert.Equal((double)expected["mean"], (double)result["pinned"]["difference"]["mean"], tolerance: 1e-3);
        Assert.Equal((double)expected["halfWidth"], (double)result["pinned"]["difference"]["halfWidth"], tolerance: 1e-3);
    }

    [Fact]
    public async Task A_plan_that_no_longer_fits_is_made_again_only_where_that_is_allowed()
    {
        await using var workbench = await LocalWorkbench.Start();
        var work = await workbench.Sample("arterial-today");
        var south = work["network"]["legs"]["south"].AsObject();
        south.Remove("lanes");
        south.Remove("turnPhasing");
        south["type"] = "displaced";

        var refused = await workbench.Evaluate(work, mayRetime: false);
        var retimed = (await workbench.Result(work))["newPlan"];

        Assert.Equal("plan", (string)refused["faults"][0]["part"]);
        Assert.Equal(120, (int)retimed["cycle"]);
        Assert.Equal(["main", "south"], retimed["signals"].AsObject().Select(signal => signal.Key));
    }

    [Theory, InlineData("utf-8"), InlineData("utf-16")]
    public async Task Dropped_files_are_told_apart_by_what_is_in_them(string encoding)
    {
        await using var workbench = await LocalWorkbench.Start();
        (string, byte[]) Sample(string name, string file)
        {
            var form = Encoding.GetEncoding(encoding);
            return (name, [.. form.Preamble, .. form.GetBytes(File.ReadAllText(Checkout.PathOf($"networks/{file}")))]);
        }

        var reply = await workbench.Drop(
            await workbench.Sample("tee"),
            [Sample("a.json", "arterial-today-plan.json"), Sample("b.txt", "arterial-today.csv"), Sample("c.JSON", "arterial-today.json")]
        );

        var expected = await workbench.Sample("arterial-today");
        Assert.Equal(expected["network"].ToJsonString(), reply["work"]["network"].ToJsonString());
        Assert.Equal(expected["plan"].ToJsonString(), reply["work"]["plan"].ToJsonString());
        Assert.Equal(expected["demand"]["volumes"].ToJsonString(), reply["work"]["demand"]["volumes"].ToJsonString());
    }

    [Fact]
    public async Task Replacing_writes_only_the_files_that_were_changed()
    {
        var (network, demand, plan) = CopyOfToday();
        string[] before = [.. new[] { network, demand, plan }.Select(File.ReadAllText)];
        await using var workbench = await LocalWorkbench.Start(new NamedFiles(network, demand, plan, new()));
        var start = await workbench.Ask("start", new { });
        start["work"]["demand"]["volumes"]["NBL"] = 111;
        await workbench.Result(start["work"]);
        Assert.Single((await Replace(workbench, start, isTrial: true))["replaced"].AsArray());
        Assert.Equal(before[1], File.ReadAllText(demand));

        var reply = await Replace(workbench, start);

        Assert.Equal([demand], reply["replaced"].AsArray().Select(path => (string)path));
        Assert.Equal(111, DemandFile.Load(demand)[Movement.NBL]);
        Assert.Equal((before[0], before[2]), (File.ReadAllText(network), File.ReadAllText(plan)));
        Assert.Equal(3, Directory.GetFiles(scratch.Folder).Length);
    }

    [Theory, InlineData(Counted), InlineData("Intersection,NBL,NBT\nOak,90,400\n")]
    [InlineData("Approach,Left,Through,Right\nNB,90,400,30\n")]
    public async Task A_count_file_is_never_replaced_and_its_volumes_are_said_to_be_unsaved(string text)
    {
        var (network, _, plan) = CopyOfToday();
        string count = scratch.Write("count.csv", text);
        await using var workbench = await LocalWorkbench.Start(new NamedFiles(network, count, plan, new()));
        var start = await workbench.Ask("start", new { });
        start["work"]["demand"]["volumes"]["NBL"] = 111;
        start["work"]["network"]["name"] = "Renamed";

        var reply = await Replace(workbench, start);

        Assert.Equal([network], reply["replaced"].AsArray().Select(path => (string)path));
        Assert.Equal(["demand.csv"], reply["unsaved"].AsArray().Select(name => (string)name));
        Assert.Equal(text, File.ReadAllText(count));
    }

    [Fact]
    public async Task A_demand_that_was_saved_with_its_intervals_can_be_saved_again()
    {
        var (network, demand, plan) = CopyOfToday();
        await using var workbench = await LocalWorkbench.Start(new NamedFiles(network, demand, plan, new()));
        var start = await workbench.Ask("start", new { });
        start["work"] = (await workbench.Drop(start["work"], "oak.csv", Counted))["work"].DeepClone();

        foreach (int volume in (int[])[111, 222, 333])
        {
            start["work"]["demand"]["volumes"]["NBL"] = volume;
            start["version"] = (string)(await Replace(workbench, start))["version"];
            Assert.Equal(volume, DemandFile.Load(demand)[Movement.NBL], 6);
        }
    }

    [Fact]
    public async Task A_file_that_was_changed_elsewhere_is_left_as_it_is()
    {
        var (network, demand, plan) = CopyOfToday();
        await using var workbench = await LocalWorkbench.Start(new NamedFiles(network, demand, plan, new()));
        var start = await workbench.Ask("start", new { });
        start["work"]["demand"]["volumes"]["NBL"] = 111;
        start["work"]["network"]["name"] = "Renamed";
        File.AppendAllText(network, "// From the survey.\n");

        var reply = await Replace(workbench, start);

        Assert.Contains("have been changed", (string)reply["faults"][0]["message"]);
        Assert.EndsWith("// From the survey.\n", File.ReadAllText(network));
        Assert.NotEqual(111, DemandFile.Load(demand)[Movement.NBL]);
    }

    [Fact]
    public async Task A_plan_is_not_replaced_by_one_that_its_network_could_not_run()
    {
        var (_, demand, plan) = CopyOfToday();
        string before = File.ReadAllText(plan);
        await using var workbench = await LocalWorkbench.Start(new NamedFiles("arterial-today", demand, plan, new()));
        var start = await workbench.Ask("start", new { });
        start["work"] = (await workbench.Sample("arterial")).DeepClone();

        var reply = await Replace(workbench, start);

        Assert.Contains("arterial-today cannot be replaced", (string)reply["faults"][0]["message"]);
        Assert.Equal(before, File.ReadAllText(plan));
    }

    private static double DelayIn(JsonNode result) => (double)result["figures"]["overall"]["delay"]["mean"];

    private static Task<JsonNode> Replace(LocalWorkbench workbench, JsonNode start, bool isTrial = false) =>
        workbench.Ask("replace", new { work = start["work"], version = start["version"], isTrial });

    private (string Network, string Demand, string Plan) CopyOfToday()
    {
        string Copy(string name) => scratch.Write(name, File.ReadAllText(Checkout.PathOf($"networks/{name}")));
        return (Copy("arterial-today.json"), Copy("arterial-today.csv"), Copy("arterial-today-plan.json"));
    }

    private JsonNode RunSavedCommand(JsonNode result, params string[] more)
    {
        string InScratch(string word) => result["files"][word] is { } text ? scratch.Write(word, (string)text) : word;
        return Tool.Json([.. result["command"].AsArray().Select(word => InScratch((string)word)), .. more]);
    }
}
