using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>What a corridor's results rest on, as a reviewer checks it.</summary>
internal static class CorridorAssumptions
{
    private const string AboutTrips =
        "A trip's delay is summed over all the sites that it passes, so it is more than one site's. A site's delay "
        + "includes the road from its neighbours. Travel time along the whole road runs from the start of the first "
        + "site's approach to the end of the last site's departure.";

    private const string AboutRoad =
        "All sites are simulated together on one clock, so traffic arrives in platoons and a queue can block the site "
        + "before it. A leg that faces a neighbour takes its length from the distance between them. Lanes are added "
        + "and dropped at the curb, a little beyond each site, and drivers move there into the lanes for their next "
        + "turn.";

    private const string AboutCounts =
        "Each site keeps its own turning volumes, and a driver's turn at one site does not depend on its turn at "
        + "another. Where a site receives more or less than its neighbour sends, the difference joins or leaves the "
        + "road between them. Each site's demand, drivers and legs are given under Sites.";

    private const string AboutBands =
        "The longest unbroken time in each cycle in which a driver at the speed limit meets green at every signal "
        + "along the road, crossovers included. Yellow does not count, and queues are ignored.";

    public static Section Of(CorridorEvaluation evaluation)
    {
        bool hasPeople = evaluation.BySite.Any(PeopleTables.HasPeople);
        var facts = Blocks.Facts(
            ("The road", AboutRoad),
            ("Counts", AboutCounts),
            ("Replications", $"{AssumptionsSection.Runs(new Lineup(evaluation.BySite[0]))} {Sufficiency(evaluation)}"),
            ("Delay", AssumptionsSection.AboutDelay),
            ("Trips", AboutTrips),
            ("Queues", AssumptionsSection.Queues(evaluation.Options)),
            ("Signals", Signals(evaluation)),
            ("Pedestrians and cyclists", hasPeople ? AssumptionsSection.AboutPeople : "None are simulated.")
        );
        var balance = evaluation.Result.Midblocks.Count > 0 ? Blocks.Table(Balance(evaluation)) : null;
        return new Section("assumptions", "Assumptions", $"{facts}{balance}");
    }

    /// <summary>For the section on how the page was made.</summary>
    public static IEnumerable<(string Label, string Value)> Methods(CorridorEvaluation evaluation)
    {
        yield return (
            "Plans",
            evaluation.Timing is null
                ? "They were given, and are simulated as they are."
                : "Offsets start from the widest two-way band, by the MAXBAND model, and are refined on the simulator. "
                    + "The signals of a CFI move together."
        );
        if (evaluation.Before is not null)
        {
            yield return ("Before", "The plans that the corridor came with, simulated with the same vehicles.");
        }

        if (evaluation.Bands.Count > 0)
        {
            yield return ("Bands", AboutBands);
        }
    }

    private static string Sufficiency(CorridorEvaluation evaluation)
    {
        var delay = evaluation.Result.Delay;
        string target = ReplicationNeed.WidestShare.Percent();
        if (delay.HalfWidth is not { } half)
        {
            return "These are too few to give an interval, so the precision of the results is unknown.";
        }

        double share = delay.Mean > 0 ? half / delay.Mean : 0;
        return ReplicationNeed.For(delay, evaluation.Options.Simulation.Replications) is { } needed
            ? $"These are too few: about {needed} are needed to know the mean delay of a trip to within {target}."
            : $"These are enough: the mean delay of a trip is known to within {share.Percent()}, "
                + $"against a target of {target}. The intervals of single sites and movements may be wider.";
    }

    private static string Signals(CorridorEvaluation evaluation)
    {
        string Control(Plan plan)
        {
            if (plan.RunsFree)
            {
                return "Actuated and running free";
            }

            string control = plan.IsActuated ? "Actuated and coordinated" : "Fixed-time";
            return plan.ExactCycle < evaluation.Cycle ? $"{control} on half the common cycle" : control;
        }

        var alike = evaluation.Corridor.Sites.GroupBy(site => Control(site.Plan!), site => site.Name).ToList();
        string Where(IEnumerable<string> names) => alike.Count == 1 ? "every site" : Wording.List(names, "and");

        var sentences = alike.Select(sites => $"{sites.Key} at {Where(sites)}.");
        bool hasDetectors = evaluation.Plans.Any(plan => plan.IsActuated);
        return string.Join(' ', sentences) + (hasDetectors ? " Presence detectors lie at the stop line." : "");
    }

    private static TextTable Balance(CorridorEvaluation evaluation)
    {
        static string[] Row(MidblockMeasures measures)
        {
            var (_, sent, received) = measures.Balance;
            double difference = received - sent;
            return
            [
                measures.Direction,
                measures.From,
                measures.To,
                sent.Show("0"),
                received.Show("0"),
                Math.Round(difference).Show("+0;−0;0"),
                (difference == 0 ? 0 : Math.Abs(difference) / Math.Max(sent, received)).Percent(),
            ];
        }

        var midblocks = evaluation.Result.Midblocks;
        string[] headings =
            ["<\nWay", "<\nFrom", "<\nTo", "Sent\nveh/h", "Received\nveh/h", "Difference\nveh/h", "Of the\nlarger"];
        return new TextTable("Balance of the counts", headings, midblocks.Select(Row))
        {
            IsAlarming = row => evaluation.Unbalanced.Contains(midblocks[row]),
            Note = "A row is marked where the two counts differ by more than a count's usual error.",
        };
    }
}
