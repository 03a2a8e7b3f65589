using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using CfiSim.Files;
using CfiSim.Model;

namespace CfiSim.Workbench.Working;

/// <summary>
/// All that the user can edit, as the page holds it. It may have faults, which <see cref="WorkChecker"/> finds.
/// The browser stores it, so a change to its shape needs a new format and a migration in storage.js.
/// </summary>
/// <param name="Network">As in a format 2 file that spells out each leg.</param>
/// <param name="NetworkFormat">Of the file that it came from. A format 1 network stays one while it can.</param>
/// <param name="Demand">The volumes.</param>
/// <param name="Plan">As in a plan file; null until the site has been timed.</param>
/// <param name="Replications">Of each simulation.</param>
/// <param name="Seed">Chooses the vehicles.</param>
internal sealed record Work(
    JsonObject Network,
    int NetworkFormat,
    WorkDemand Demand,
    JsonObject? Plan,
    double Replications,
    double Seed
)
{
    private const int UsualReplications = 5;

    public static Work Of(Network network, CountedDemand counted, Plan? plan)
    {
        var blank = new Work([], NetworkFormat: 0, WorkDemand.Of(counted), Plan: null, UsualReplications, Seed: 1);
        return blank.With(network).With(plan);
    }

    public Work With(Network network) =>
        this with { Network = NetworkJson.SpelledOut(network), NetworkFormat = NetworkJson.FormatOf(network) };

    public Work With(Plan? plan) =>
        this with { Plan = plan is null ? null : JsonNode.Parse(PlanFile.ToJson(plan))!.AsObject() };
}

/// <summary>A demand as it was opened, and its volumes as they have been edited.</summary>
/// <param name="Csv">As it was opened, with its intervals and heavy vehicles.</param>
/// <param name="Start">Of its intervals; null if it has none.</param>
/// <param name="Minutes">How long they last; null if it has none.</param>
/// <param name="Volumes">Per hour, by the name of each movement and crossing.</param>
/// <param name="Source">One line on where it came from.</param>
/// <param name="Notes">What the reader of that file found doubtful, left out or assumed.</param>
internal sealed record WorkDemand(
    string Csv,
    TimeOnly? Start,
    int? Minutes,
    IReadOnlyDictionary<string, double> Volumes,
    string Source,
    IReadOnlyList<string> Notes
)
{
    /// <summary>Intervals that last an hour are found without their times. Null for those, and for none.</summary>
    [JsonIgnore]
    public (TimeOnly From, TimeOnly To)? TimesToAskFor =>
        Start is { } from && Minutes is { } minutes and not 60 ? (from, from.AddMinutes(minutes)) : null;

    public static WorkDemand Of(CountedDemand counted)
    {
        var leftOut = counted.LeftOut.Select(sentence => $"Left out: {sentence}");
        return Of(counted.Demand, counted.Period.Start, counted.Summary, [.. counted.Warnings, .. leftOut]);
    }

    public static WorkDemand Of(Demand demand, TimeOnly? start, string source, IReadOnlyList<string> notes)
    {
        Dictionary<string, double> volumes = [];
        foreach (var movement in Enum.GetValues<Movement>())
        {
            volumes[$"{movement}"] = demand[movement];
        }

        foreach (var crossing in Enum.GetValues<Crossing>())
        {
            volumes[$"{crossing}"] = demand.PeopleOn(crossing);
        }

        int? minutes = (int?)demand.CountedDuration?.TotalMinutes;
        start = minutes is null ? null : start ?? TimeOnly.MinValue;
        return new WorkDemand(CountFile.ToCsv(demand, start), start, minutes, volumes, source, notes);
    }
}
