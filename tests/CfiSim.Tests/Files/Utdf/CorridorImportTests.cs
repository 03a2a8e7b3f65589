using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Files.Utdf;

public sealed class CorridorImportTests : IDisposable
{
    private const double Foot = 0.3048;

    private static readonly string Parkway = File.ReadAllText(Checkout.PathOf("networks/parkway.csv"));

    private readonly Scratch scratch = new();

    private string Folder => scratch.PathOf("out");

    private string CorridorPath => Path.Combine(Folder, "corridor.json");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("1,2,3,4,5")]
    [InlineData("5,4,3,2,1")]
    [InlineData("3, 5;1 4,2")]
    public void The_built_in_model_is_listed_from_west_to_east_with_its_distances_and_offsets(string ids)
    {
        var json = Tool.Json("import", "utdf", "parkway", "--intersection", ids, "-o", Folder);

        var corridor = CorridorFile.Read(CorridorPath).Corridor;
        Assert.Equal(16, json["written"].AsArray().Count);
        Assert.Equal((Road.EastWest, Units.Us), (corridor.Road, corridor.Units));
        Assert.Equal(["1", "2", "3", "4", "5"], corridor.Sites.Select(site => site.Name));
        Assert.Equal([0, 1320, 2400, 2200, 1500], corridor.Sites.Select(site => Math.Round(site.Distance / Foot, 2)));
        // Phase 2 of signal 4 starts 22 s before phase 6, to which the file's Offset of 106 refers.
        Assert.Equal([0, 8, 62, 84, 118], corridor.Sites.Select(site => site.Plan.Signals[0].ExactOffset));
    }

    [Fact]
    public void A_site_has_the_files_of_a_single_import_with_the_same_growth()
    {
        Tool.Json("import", "utdf", "parkway", "--intersection", "2,3,4", "--growth", "1.1", "-o", Folder);
        Tool.Json("import", "utdf", "parkway", "--intersection", "3", "--growth", "1.1", "-o", scratch.Folder);

        foreach (string name in (string[])["network.json", "demand.csv", "plan.json"])
        {
            Assert.Equal(File.ReadAllText(scratch.PathOf(name)), File.ReadAllText(Path.Combine(Folder, "3", name)));
        }
        Assert.Equal(385, DemandFile.Load(Path.Combine(Folder, "3", "demand.csv"))[Movement.EBL]);
    }

    [Fact]
    public void Links_through_a_bend_and_an_unsignalised_node_are_added_up_in_metres()
    {
        var model = new DrawnModel { IsMetric = true, StorageAt = _ => 30 }
            .Node(1, 0, 900).Node(7, 0, 600, DrawnModel.Unsignalised).Node(8, 0, 400, DrawnModel.Bend).Node(2, 90, 0)
            .Road(1, 7, 8, 2).Stubs(1, 0, 90, 270).Stubs(7, 90, 270).Stubs(2, 90, 180, 270);

        var (corridor, notes) = Imported(model, "1,2");

        Assert.Equal((Road.NorthSouth, Units.Metric), (corridor.Road, corridor.Units));
        Assert.Equal([("2", 0), ("1", 300 + 200 + 410)], corridor.Sites.Select(site => (site.Name, site.Distance)));
        Assert.Contains("nodes 8 and 7 are joined into one of 910 m", notes);
        Assert.Contains("unsignalised intersection 7 is left out", notes);
    }

    [Fact]
    public void A_road_that_bends_from_east_to_north_keeps_its_through_traffic_on_one_road()
    {
        var model = new DrawnModel()
            .Node(1, 0, 0).Node(2, 1000, 0).Node(8, 2000, 0, DrawnModel.Bend).Node(3, 2600, 600)
            .Node(9, 3200, 1200, DrawnModel.Bend).Node(4, 3200, 2200)
            .Road(1, 2, 8, 3, 9, 4).Stubs(1, 0, 180, 270).Stubs(2, 0, 180).Stubs(3, 135, 315).Stubs(4, 0, 90, 270);

        var (corridor, notes) = Imported(model, "4,3,2,1");

        Assert.Equal(Road.EastWest, corridor.Road);
        // The drawn through volume is 200 and the number of the node that it comes from.
        Assert.Equal([201, 208, 209], corridor.Sites.Skip(1).Select(site => site.Demand[Movement.EBT]));
        Assert.Equal([202, 208, 209], corridor.Sites.SkipLast(1).Select(site => site.Demand[Movement.WBT]));
        Assert.Contains("At 4: With the road laid straight, the NB approach is the west leg", notes);
    }

    [Theory]
    [InlineData(800, 600, "EastWest")]
    [InlineData(600, 800, "NorthSouth")]
    public void A_diagonal_road_runs_the_way_that_it_leans(double east, double north, string road)
    {
        var model = new DrawnModel()
            .Node(2, 0, 0).Node(1, east, north).Road(2, 1).Stubs(2, 135, 225, 315).Stubs(1, 45, 135, 315);

        var (corridor, _) = Imported(model, "1,2");

        Assert.Equal(road, $"{corridor.Road}");
        Assert.Equal(["2", "1"], corridor.Sites.Select(site => site.Name));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 150)]
    [InlineData(700, 150)]
    public void Bays_that_would_overlap_are_shortened_until_they_just_fit(double first, double second)
    {
        var (corridor, notes) = Imported(Pair(700, id => id == 1 ? first : second), "1,2");

        var (west, east) = (corridor.Sites[0].Network, corridor.Sites[1].Network);
        Assert.InRange(CorridorRules.LeastDistance(west, Compass.East, east) / Foot, 698, 700);
        Assert.Equal(second > 0 ? second * Foot : west[Compass.East].BayLength, east[Compass.West].BayLength, 3);
        Assert.Contains("At 1: The bay of WBL is shortened", notes);
    }

    [Fact]
    public void Signals_with_no_room_between_them_are_refused() =>
        Refused(Pair(90, _ => 50), "1,2", "1 and 2 are 90 ft apart");

    [Theory]
    [InlineData("Control Type,2,0", "Control Type,2,1", "Cycle Length,2,80", "Cycle Length,2,97")]
    [InlineData("Control Type,2,0", "Control Type,2,2", "Cycle Length,2,80", "Cycle Length,2,97")]
    [InlineData("Start,2,10,60\nEnd,2,60,10", "Start,2,10,35\nEnd,2,35,10", "Cycle Length,2,80", "Cycle Length,2,40")]
    public void An_uncoordinated_or_half_cycle_signal_simulates(string a, string toA, string b, string toB)
    {
        string model = $"{Pair(900, _ => 100)}".Replace(a, toA).Replace(b, toB);
        model = model.Replace("Yellow,2,", "MaxGreen,2,20,10\nYellow,2,");

        var (corridor, notes) = Imported(model, "1,2");

        var plan = corridor.Sites[1].Plan;
        Assert.Equal(plan.RunsFree, notes.Contains("At 2: The signal is uncoordinated"));
        Assert.True(toB == "Cycle Length,2,40" ? plan.ExactCycle == 40 : plan.RunsFree);
        var result = Tool.Json("corridor", "simulate", CorridorPath, "--replications", "2");
        Assert.True((double)result["travelTime"]["EB"]["mean"] > 900 / (40 * 5280 / 3600.0));
    }

    [Fact]
    public void Cycles_that_do_not_fit_are_written_with_a_warning_that_names_the_sites()
    {
        var run = Import(Parkway.Replace("Cycle Length,4,120", "Cycle Length,4,130"), "2,3,4");

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("120 s at \"2\" and \"3\"; 130 s at \"4\"", run.Error);
        Assert.Contains("optimize", run.Output);
        Assert.Equal(3, CorridorFile.Read(CorridorPath).Corridor.Sites.Count);
    }

    [Theory]
    [InlineData("1,2,4", "2 and 4 are not neighbours: signal 3 lies between them")]
    [InlineData("5,1", "1 and 5 are not neighbours: signals 2, 3 and 4 lie between them")]
    [InlineData("1,2,1", "names 1 more than once")]
    [InlineData("1,2,x", "no intersection with the ID \"x\"")]
    [InlineData("1,10", "intersection 10 is the outer end of a link")]
    [InlineData("1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21", "the list has 21")]
    public void A_list_that_is_not_a_chain_is_refused(string ids, string cause) => Refused(Parkway, ids, cause);

    [Theory]
    [InlineData("1,2,3,4", "branch at 2, which has 1, 3 and 4")]
    [InlineData("1,2,4", "from intersection 1 to 4 turns a corner at 2")]
    [InlineData("1,4", "signal 2 lies between them, and the way from one to the other turns a corner at node 2")]
    [InlineData("3,5", "3 and 5 are not neighbours: the way from one to the other turns a corner at node 7")]
    [InlineData("1,6", "1 and 6 are not neighbours: no road in the file joins them")]
    public void A_branch_or_a_corner_is_refused(string ids, string cause)
    {
        var model = new DrawnModel()
            .Node(1, 0, 0).Node(2, 900, 0).Node(3, 1800, 0).Node(4, 900, 900).Node(6, 0, 5000)
            .Node(7, 2700, 0, DrawnModel.Unsignalised).Node(5, 2700, 900)
            .Road(1, 2, 3, 7, 5).Road(2, 4).Stubs(7, 90).Stubs(6, 0, 90, 180);

        Refused(model, ids, cause);
    }

    [Fact]
    public void A_link_without_a_distance_is_refused() =>
        Refused(Parkway.Replace(",1320", ","), "1,2", "between nodes 1 and 2 has no Distance");

    [Fact]
    public void A_file_of_the_users_is_kept_and_nothing_is_written_beside_it()
    {
        Directory.CreateDirectory(Path.Combine(Folder, "2"));
        string plan = scratch.Write("out/2/plan.json", "mine");

        Assert.Equal(2, Import(Parkway, "1,2").ExitCode);
        Assert.Equal("mine", File.ReadAllText(plan));
        Assert.Equal(2, Directory.GetFileSystemEntries(Folder, "*", SearchOption.AllDirectories).Length);
    }

    [Fact]
    public void A_write_that_fails_half_way_leaves_nothing()
    {
        Directory.CreateDirectory(Folder);
        string inTheWay = scratch.Write("out/2", "mine");
        var import = SynchroFile.At("parkway").ImportCorridor(["1", "2"]);

        Assert.Throws<InputException>(() => import.Save(Folder));

        Assert.Equal(Path.GetFullPath(inTheWay), Assert.Single(Directory.GetFileSystemEntries(Folder)));
    }

    private static DrawnModel Pair(double distance, Func<int, double> storageAt) =>
        new DrawnModel { StorageAt = storageAt }
            .Node(1, 0, 0).Node(2, distance, 0).Road(1, 2).Stubs(1, 0, 180, 270).Stubs(2, 0, 90, 180);

    private Tool Import(object model, string ids) =>
        Tool.Run("import", "utdf", scratch.Write("model.csv", $"{model}"), "--intersection", ids, "-o", Folder);

    private (Corridor Corridor, string Notes) Imported(object model, string ids)
    {
        string path = scratch.Write("model.csv", $"{model}");
        var notes = Tool.Json("import", "utdf", path, "--intersection", ids, "-o", Folder)["notes"].AsArray();
        return (CorridorFile.Read(CorridorPath).Corridor, string.Join('\n', notes.Select(note => (string)note)));
    }

    private void Refused(object model, string ids, string cause)
    {
        var run = Import(model, ids);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
        Assert.False(Directory.Exists(Folder));
    }
}
