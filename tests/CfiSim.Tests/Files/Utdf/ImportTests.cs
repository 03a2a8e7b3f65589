using CfiSim.Files;
using CfiSim.Files.Utdf;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Files.Utdf;

public sealed class ImportTests : IDisposable
{
    /// <summary>A T with a skewed stem, U-turns, a short link and a phase for pedestrians alone.</summary>
    private const string Model = """
        [Network]
        RECORDNAME,DATA
        Metric,0
        [Nodes]
        INTID,TYPE
        7,0
        8,3
        [Links]
        RECORDNAME,INTID,NE,EB,WB,SB,NW
        Up ID,7,1,2,3,,
        Distance,7,60,900,900
        Speed,7,30,40,0
        [Lanes]
        RECORDNAME,INTID,NEL,NER,EBT,EBR,WBU,WBL,WBT,PED
        Lanes,7,1,0,2,0,0,1,3
        Shared,7,2,,2
        Storage,7,,,,,,150
        Phase1,7,4,,2,,,1,6,9
        PermPhase1,7,,,,,,6
        SatFlow,7,,,,,,,*4493
        Volume,7,50,40,500,60,10,90,400
        Growth,7,100,100,110,100,100,100,100
        PHF,7,0.9,0.9,0.85,0.9,0.9,0.9,0.9
        HeavyVehicles,7,2,2,6,2,2,2,3
        [Timeplans]
        RECORDNAME,INTID,DATA
        Control Type,7,3
        Cycle Length,7,100
        Reference Phase,7,206
        Node 0,7,7
        Node 1,7,0
        [Phases]
        RECORDNAME,INTID,D1,D2,D4,D6,D9
        BRP,7,111,112,211,122,311
        Yellow,7,3,4,4,4,2
        AllRed,7,1,1,1,1,0
        Recall,7,0,3,0,3,0
        Walk,7,,,,,7
        DontWalk,7,,,,,14
        PedCalls,7,,,,,30
        Start,7,10,25.5,60,10,85
        End,7,25.5,60,85,60,10
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_signal_is_written_with_its_lanes_traffic_and_timing()
    {
        var run = Import(Model, "7");

        Assert.True(run.ExitCode == 0, run.Error);
        var network = NetworkFile.Load(scratch.PathOf("network.json"));
        var demand = DemandFile.Load(scratch.PathOf("demand.csv"));
        var timing = PlanFile.Load(scratch.PathOf("plan.json"), network).Signals[0];
        Assert.Equal([LaneTurns.Turn | LaneTurns.Curb], network[Compass.South].Lanes);
        Assert.Equal(TurnPhasing.ProtectedPermitted, network[Compass.East].TurnPhasing);
        Assert.Equal(Math.Round(4493 / 3.0 / 0.91 * 1.03), network.SaturationFlowOf(Movement.WBT));
        Assert.Equal((550, 100), (demand[Movement.EBT], demand[Movement.WBL]));
        Assert.Equal((0.06, 0.85), (demand.HeavyShares[(int)Movement.EBT], demand.PeakHourFactors[(int)Movement.EBT]));
        Assert.Equal(10, demand.PeopleOn(Crossing.PedS));
        Assert.Equal(25.5, timing.ExactOffset);
        Assert.Equal([15.5, 34.5, 25, 50, 25], timing.Phases.Select(phase => phase.ExactSplit));
        Assert.Equal(["PedE", "PedS", "PedW"], timing.Phases[^1].Serves);
        Assert.All(["skewed NE", "U-turns", "too short", "110%"], note => Assert.Contains(note, run.Output));
    }

    [Theory]
    [InlineData("7", "Up ID,7,1,2,3,,", "Up ID,7,1,2,3,4,5", "5 legs")]
    [InlineData("7", "Node 1,7,0", "Node 1,7,8", "several nodes (7 and 8)")]
    [InlineData("7", "Volume,7,50", "Volume,7,many", "line 21: Volume of NEL is \"many\"")]
    [InlineData("7", "[Phases]", "[Other]", "no [Phases]")]
    [InlineData("8", "Metric", "Metric", "unsignalised")]
    [InlineData("9", "Metric", "Metric", "no intersection with the ID \"9\"")]
    [InlineData("7,8", "Metric", "Metric", "intersection 8 is unsignalised")]
    public void What_cannot_be_imported_is_refused_with_its_cause(string id, string was, string becomes, string cause)
    {
        var run = Import(Model.Replace(was, becomes, StringComparison.Ordinal), id);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
        Assert.False(File.Exists(scratch.PathOf("network.json")));
    }

    [Theory]
    [InlineData("Volume,7,50,40,500,60,10,90,400", "Volume,7,0,0,0,0,0,0,0")]
    [InlineData("Phase1,7,4,,2", "Phase1,7,,,2")]
    [InlineData("Cycle Length,7,100", "Cycle Length,7,110")]
    [InlineData("Control Type,7,3", "Control Type,7,0")]
    [InlineData("Up ID,7,1,2,3,,", "Up ID,7,,2,3,,")]
    public void Gaps_in_a_file_are_filled_in(string was, string becomes)
    {
        var run = Import(Model.Replace(was, becomes, StringComparison.Ordinal), "7");

        Assert.True(run.ExitCode == 0, run.Error);
    }

    [Fact]
    public void A_file_of_the_users_is_kept_and_nothing_is_written_beside_it()
    {
        string plan = scratch.Write("plan.json", "mine");

        Assert.Equal(2, Import(Model, "7").ExitCode);
        Assert.Equal("mine", File.ReadAllText(plan));
        Assert.False(File.Exists(scratch.PathOf("network.json")));
    }

    [Fact]
    public void A_name_that_looks_like_a_formula_is_exported_as_text_and_comes_back()
    {
        var import = UtdfImport.Of(UtdfFile.Read(scratch.Write("model.csv", Model)), "7");
        var site = Site.Of(new Network(import.Network) { Name = "=1,2" });

        UtdfExport.Write(scratch.PathOf("out.csv"), site, import.Demand, import.Plan);

        Assert.Contains("\"'=1,2\"", File.ReadAllText(scratch.PathOf("out.csv")));
        Assert.Equal("=1,2", UtdfImport.Of(UtdfFile.Read(scratch.PathOf("out.csv")), "1").Network.Name);
    }

    [Fact]
    public void A_full_cfi_is_exported_as_five_timed_nodes()
    {
        string plan = scratch.PathOf("plan.json");
        Tool.Json("optimize", "full-cfi", "full-cfi", "--method", "practice", "-o", plan);

        Tool.Json("export", "utdf", "full-cfi", "full-cfi", plan, "-o", scratch.PathOf("out.csv"));

        Assert.Equal([1, 2, 3, 4, 5], UtdfFile.Read(scratch.PathOf("out.csv")).NodesIn(UtdfFile.Phases));
    }

    private Tool Import(string model, string id) =>
        Tool.Run("import", "utdf", scratch.Write("model.csv", model), "--intersection", id, "-o", scratch.Folder);
}
