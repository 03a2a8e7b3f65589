using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Tests.Support;

/// <summary>Format 2 sites and plans from the text of their keys, and demands with people.</summary>
internal static class Street
{
    public static Network Network(string keys) => NetworkFile.Parse($"{{ \"format\": 2,\n{keys} }}", "site.json");

    /// <summary>Conventional legs with these keys, and without crosswalks unless they say so.</summary>
    public static Network Conventional(string legs = "", string others = "") =>
        Network(
            $$"""
            {{others}} "legs": { "all": { "type": "conventional", "crosswalk": "none" }, {{legs}} }
            """
        );

    public static Plan Plan(Network network, double cycle, string signals)
    {
        using var scratch = new Scratch();
        string text = FormattableString.Invariant($$"""{ "format": 2, "cycle": {{cycle}}, "signals": { {{signals}} } }""");
        return PlanFile.Load(scratch.Write("plan.json", text), network);
    }

    /// <summary>For a site with one signal.</summary>
    public static Plan MainPlan(Network network, double cycle, string phases) =>
        Plan(network, cycle, $$""" "main": { "offset": 0, "phases": [{{phases}}] } """);

    public static Demand With(this Demand demand, params (Crossing Crossing, double People)[] people) =>
        new(movement => demand[movement])
        {
            People = [.. Crossings.All.Select(crossing => people.FirstOrDefault(each => each.Crossing == crossing).People)],
        };

    public static SiteGroup Group(this Site site, Movement movement) => site.Groups.Single(group => group.Movement == movement);

    public static SiteCrosswalk Crosswalk(this Site site, string name) => site.Crosswalks.Single(each => each.FullName == name);
}
