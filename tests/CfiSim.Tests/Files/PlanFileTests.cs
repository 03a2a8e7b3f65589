using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Files;

public sealed class PlanFileTests : IDisposable
{
    internal const string TwoLegPlan = """
        { "format": 1, "cycle": 60, "signals": {
          "main": { "offset": 0, "phases": [
            { "name": "north-south", "split": 25 },
            { "name": "east-west-turn", "split": 15 },
            { "name": "east-west", "split": 20 }] },
          "south": { "offset": 49, "phases": [{ "name": "crossover", "split": 26 }, { "name": "exit", "split": 34 }] },
          "North": { "offset": 7, "phases": [{ "name": "EXIT", "split": 31 }, { "name": "crossover", "split": 29 }] } } }
        """;

    private readonly Scratch scratch = new();
    private readonly Network network = NetworkFile.Load("two-leg-cfi");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_saved_plan_reads_back_the_same()
    {
        var plan = Load(TwoLegPlan);
        Assert.Equivalent(new SignalTiming("north", 7, [new("exit", 31), new("crossover", 29)]), plan.Signals[2], strict: true);
        PlanFile.Save(plan, scratch.PathOf("new/folder/plan.json"));
        Assert.Equivalent(plan, PlanFile.Load(scratch.PathOf("new/folder/plan.json"), network), strict: true);
    }

    [Theory, InlineData("-11", 49), InlineData("60", 0), InlineData("7.0", 7), InlineData("600000000000000000000000000000013", 13)]
    public void Any_integer_offset_is_taken_modulo_the_cycle(string offset, int expected) =>
        Assert.Equal(expected, Load(TwoLegPlan.Replace("49", offset)).Signals[1].Offset);

    [Theory]
    [InlineData("34", "30", "line 6", "signal south", "crossover 26 + exit 30", "56 s", "cycle of 60 s")]
    [InlineData("15", "4", "line 4", "main.east-west-turn is 4 s", "at least 5 s")]
    [InlineData("15", "15.5", "line 4", "signals.main.phases[1].split is 15.5", "whole number")]
    [InlineData("49", "4.9", "line 6", "signals.south.offset is 4.9")]
    [InlineData("east-west-turn", "north-south-turn", "line 4", "no phase \"north-south-turn\"", "east-west-turn")]
    [InlineData("east-west-turn", "east+west", "line 4", "conflicting", "EBL with WBT", "EBT with WBL")]
    [InlineData("\"North\"", "\"east\"", "line 7", "east leg is conventional")]
    [InlineData("\"North\"", "\"nort\"", "line 7", "mean \"north\"")]
    [InlineData("\"North\"", "\"South\"", "line 7", "twice")]
    [InlineData("\"offset\": 7,", "", "line 7", "signals.North has no \"offset\"")]
    [InlineData("\"cycle\": 60", "\"cycle\": 0", "line 1", "cycle is 0")]
    public void A_plan_that_cannot_run_is_refused_at_its_line(string from, string to, params string[] parts) =>
        Refusal.Names(() => Load(TwoLegPlan.Replace(from, to)), ["plan.json", .. parts]);

    private Plan Load(string text) => PlanFile.Load(scratch.Write("plan.json", text), network);
}
