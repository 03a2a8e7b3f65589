using CfiSim.Files;
using CfiSim.Files.Utdf;
using CfiSim.Model;
using CfiSim.Tests.Support;
using Xunit.Abstractions;
using static System.FormattableString;

namespace CfiSim.Tests.Files.Utdf;

[Trait("Category", "External")]
public class RealModelTests(ITestOutputHelper output)
{
    /// <summary>Synchro's estimate is for steady flows of volume / PHF, and counts a skipped phase as 0.</summary>
    [Theory]
    [InlineData("utdf/bullhead.csv", 8, new int[0])]
    [InlineData("utdf/grand-avenue.csv", 18, new[] { 39, 43 })]
    [InlineData("counts/utdf-combined.csv", 13, new[] { 6, 7 })]
    public void Real_signals_run_with_mean_greens_near_Synchros(string name, int imported, int[] sharingAController)
    {
        string path = Checkout.OutsideData(name);
        var file = UtdfFile.Read(path);
        bool IsSignal(int id) => file.Table(UtdfFile.Nodes, id).Whole(UtdfFile.NodeRecord, "TYPE") == 0;
        int[] ids = [.. file.NodesIn(UtdfFile.Nodes).Where(IsSignal).Except(sharingAController)];

        var greens = ids.SelectMany(id => Greens(file, id)).ToList();

        double mean = greens.Average(green => Math.Abs(green.Ours - green.Synchros));
        output.WriteLine(Invariant($"{name}: {greens.Count} phases differ by {mean:0.00} s on average"));
        foreach (var green in greens.OrderByDescending(green => Math.Abs(green.Ours - green.Synchros)).Take(8))
        {
            output.WriteLine(Invariant($"{green.Phase}: {green.Ours:0.0} s against {green.Synchros} s"));
        }
        Assert.Equal(imported, ids.Length);
        Assert.InRange(mean, 0, 4);
        Assert.All(sharingAController, id => Refusal.Names(() => UtdfImport.Of(file, $"{id}"), "several nodes"));
    }

    /// <summary>The lengths, in feet, are the sums of the files' Distance records.</summary>
    [Theory]
    [InlineData("counts/utdf-combined.csv", "9,10,11,12,13,14,15", 13_079, true)]
    [InlineData("counts/utdf-combined.csv", "1,2,3,4,5", 5_957, false)]
    [InlineData("utdf/bullhead.csv", "87,98,84,82,80,78,75,39", 21_218, false)]
    [InlineData("utdf/grand-avenue.csv", "36,34,33,31,27,26,28,46,21,17,49,13,25,11,7,9,1", 45_351, true)]
    public void Real_chains_are_put_in_order_and_simulate(string name, string inOrder, double feet, bool cyclesFit)
    {
        using var scratch = new Scratch();
        string[] ids = inOrder.Split(',');
        string shuffled = string.Join(',', ids.OrderDescending(StringComparer.Ordinal));

        Tool.Json("import", "utdf", Checkout.OutsideData(name), "--intersection", shuffled, "-o", scratch.Folder);

        string path = scratch.PathOf("corridor.json");
        var sites = CorridorFile.Read(path).Corridor.Sites;
        Assert.Equal(ids, sites.Select(site => site.Name));
        Assert.Equal(feet, sites.Sum(site => site.Distance) / 0.3048, 2);
        var run = Tool.Run("corridor", "simulate", path, "--replications", "1", "--duration", "10");
        Assert.Equal((cyclesFit, !cyclesFit), (run.ExitCode == 0, run.Error.Contains("cycles do not fit")));
    }

    private static List<(string Phase, double Ours, double Synchros)> Greens(UtdfFile file, int id)
    {
        using var scratch = new Scratch();
        Tool.Json("import", "utdf", file.Path, "--intersection", $"{id}", "-o", scratch.Folder);
        var demand = DemandFile.Load(scratch.PathOf("demand.csv"));
        double[] flows =
        [
            .. Movements.All.Select(movement => demand[movement] / (demand.PeakHourFactors[(int)movement] ?? 1)),
        ];
        var steady = new Demand(movement => flows[(int)movement])
        {
            HeavyShares = demand.HeavyShares,
            People = demand.People,
        };
        var lanes = new UtdfRecords();
        foreach (var movement in Movements.All)
        {
            lanes.SetDemand(steady, movement, steady.HeavyShares[(int)movement] ?? 0);
        }
        var text = new System.Text.StringBuilder();
        UtdfWriter.AppendSection(text, UtdfFile.Lanes, Enum.GetNames<Movement>(), [(id, lanes)]);

        string peak = scratch.Write("peak.csv", text.ToString());
        var result = Tool.Json("simulate", scratch.PathOf("network.json"), peak, scratch.PathOf("plan.json"));
        return
        [
            .. from phase in result["results"][0]["signals"]["main"]["phases"].AsObject()
            let synchros = file.Table(UtdfFile.Phases, id).Number("ActGreen", $"D{phase.Key}").Value
            select ($"Node {id}, phase {phase.Key}", (double)phase.Value["meanGreen"], synchros),
        ];
    }
}
