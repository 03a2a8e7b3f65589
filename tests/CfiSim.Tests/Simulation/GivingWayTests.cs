using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using static CfiSim.Model.Crossing;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Simulation;

/// <summary>
/// Each driver who yields, held to the rule. A priority vehicle or a person "shuts the driver out" for a span of time,
/// and the driver sets out at the first moment outside all such spans. <see cref="YieldingTests"/> has the capacities.
/// </summary>
public class GivingWayTests
{
    /// <summary>In seconds: 1,800 cars an hour.</summary>
    private const double Headway = 2;

    /// <summary>In veh/h. A lane with this much always has a queue.</summary>
    private const double Queued = 2400;

    private const double Close = 0.001;

    private const string Opposed = """{ "name": "open", "serves": ["SBT", "SBR"], "permits": ["NBL"], "split": 100 }""";

    /// <summary>The opposing bay is short, so that drivers must look beyond its mouth.</summary>
    [Theory, InlineData(10, 0, 0), InlineData(30, 0.3, 0), InlineData(30, 0, 0.1), InlineData(80, 0, 0)]
    public void A_permitted_left_takes_the_first_gap_after_its_follow_up_time(
        int opposingStopLine,
        double heavyShare,
        double speedVariation
    )
    {
        string north = $$""" "north": { "bayLength": 15, "stopLineDistance": {{opposingStopLine}} } """;
        var site = SiteWith(north, heavyShare, speedVariation);
        var recording = Record(site, Opposed, Given.Demand((NBL, Queued), (SBT, 400)));
        var crossing = site.Graph.Conflicts
            .SelectMany(conflict => new[] { conflict, conflict.Reversed() })
            .First(conflict => conflict.First == PathOf(site, NBL) && conflict.Second == PathOf(site, SBT));

        // The driver judges by a car's 7.5 m, but waits for as long as the vehicle really takes to clear the point.
        double toReach = crossing.FirstDistance / crossing.First.Speed / (1 + 2.5 * speedVariation);
        (double, double) SpanFor(Trajectory opposing)
        {
            double judged = (crossing.SecondDistance + 7.5) / crossing.Second.Speed / opposing.SpeedFactor;
            var (from, until) = SpanOf(opposing, judged - toReach, criticalGap: 4.5);
            double share = (crossing.SecondDistance + (opposing.IsHeavy ? 13.5 : 7.5)) / crossing.Second.Length;
            double cleared = double.Lerp(SetsOut(opposing), opposing.Passages[^1].Entry, share);
            return (from, Math.Max(until, cleared - toReach));
        }
        var spans = Of(recording, SBT).Select(SpanFor);

        AssertFirstChances(Of(recording, NBL), [.. spans], followUp: 2.5, tolerance: speedVariation / 5 + Close);
    }

    [Fact]
    public void A_permitted_left_merges_a_headway_behind_an_opposing_right_turn_and_ignores_an_opposing_left()
    {
        var site = SiteWith(""" "north": { "bayLength": 15 } """);
        string phase = Opposed.Replace("\"NBL\"", "\"NBL\", \"SBL\"");
        var recording = Record(site, phase, Given.Demand((NBL, Queued), (SBR, 300), (SBL, 100)));

        AssertFirstChances(Of(recording, NBL), MergeSpans(site, recording, NBL, SBR, criticalGap: 4.5), followUp: 2.5);
    }

    [Fact]
    public void A_turn_on_red_merges_behind_the_cross_traffic_and_ignores_what_turns_off()
    {
        var site = SiteWith(""" "south": { "lanes": ["T", "R"], "turnOnRed": true }, "west": { "bayLength": 15 } """);
        const string Phases = """{ "name": "west", "split": 594 }, { "name": "south", "split": 6 }""";
        var demand = Given.Demand((NBR, Queued), (EBT, 300), (EBR, 150), (EBL, 100));
        var recording = Record(site, Phases, demand, cycle: 600);

        AssertFirstChances(Of(recording, NBR), MergeSpans(site, recording, NBR, EBT, criticalGap: 6.2), followUp: 3.3);
    }

    [Fact]
    public void A_queue_follows_up_slowly_on_red_and_at_its_saturation_flow_on_green()
    {
        var site = SiteWith(""" "south": { "lanes": ["T", "R"], "turnOnRed": true } """);
        const string Phases = """{ "name": "north-south", "split": 44 }, { "name": "east-west", "split": 56 }""";
        double[] times = [.. Of(Record(site, Phases, Given.Demand((NBR, Queued))), NBR).Select(SetsOut)];
        IEnumerable<double> HeadwaysBetween(double from, double until) =>
            times.Zip(times.Skip(1)).Where(pair => pair.First > from && pair.Second < until)
                .Select(pair => Math.Round(pair.Second - pair.First, 3)).Distinct();

        Assert.Equal([Headway], HeadwaysBetween(303, 341));
        Assert.Equal([3.3], HeadwaysBetween(343, 401));
    }

    /// <summary>At a yield sign each driver still looks. A permitted left does not.</summary>
    [Theory, InlineData(NBL, SBT, Headway), InlineData(NBR, EBT, 3.3)]
    public void Traffic_that_is_stopped_at_red_shuts_nobody_out(Movement turn, Movement priority, double followUp)
    {
        var site = SiteWith(""" "south": { "curbTurn": "bypass-yield" } """);
        const string Phases = """
            { "name": "alone", "serves": [], "permits": ["NBL"], "split": 560 },
            { "name": "left", "serves": ["SBT"], "split": 20 }, { "name": "right", "serves": ["EBT"], "split": 20 }
            """;
        var recording = Record(site, Phases, Given.Demand((turn, Queued), (priority, 100)), cycle: 600);

        var times = Of(recording, turn).Select(each => each.Passages[^1].Entry).Where(time => time is > 120 and < 540);

        Assert.Equal([followUp], times.Zip(times.Skip(1), (first, next) => Math.Round(next - first, 3)).Distinct());
    }

    [Fact]
    public void A_turn_on_red_with_the_road_to_itself_stops_for_two_seconds()
    {
        var site = SiteWith(""" "south": { "turnOnRed": true } """);
        const string Phases = """{ "name": "west", "split": 594 }, { "name": "south", "split": 6 }""";

        var first = Record(site, Phases, Given.Demand((NBR, 60)), cycle: 600).Vehicles[0];

        var stop = Assert.Single(first.Passages.SelectMany(passage => passage.Standstills));
        Assert.Equal(2, stop.Until - stop.From, Close);
    }

    /// <summary>The opposing queue never clears. The lefts are those of the fourth cycle.</summary>
    [Fact]
    public void Two_lefts_wait_in_the_junction_and_go_first_when_the_opposing_traffic_stops()
    {
        const string Phases = """
            { "name": "open", "serves": ["SBT"], "permits": ["NBL"], "split": 54 },
            { "name": "cross", "serves": ["EBT"], "split": 26 }, { "name": "arrow", "serves": ["NBL"], "split": 20 }
            """;
        var recording = Record(SiteWith(""), Phases, Given.Demand((NBL, Queued), (SBT, Queued)));
        var lefts = Of(recording, NBL).Where(left => SetsOut(left) is > 305 and < 399).ToList();

        // Effective green ends at 52 s, and the arrow's runs from 82 to 98 s.
        Assert.InRange(SetsOut(lefts[0]), 351, 352 + Close);
        Assert.Equal(Headway, SetsOut(lefts[1]) - SetsOut(lefts[0]), Close);
        Assert.Equal(2 + 8, lefts.Count);
        Assert.Equal(2, lefts.Count(left => AtYield(left).WaitingPlace is not null));
    }

    [Fact]
    public void Nobody_passes_a_left_that_waits_at_the_end_of_a_shared_lane()
    {
        var site = SiteWith(""" "south": { "lanes": ["LT"] } """);
        string phase = Opposed.Replace("\"SBR\"", "\"NBT\"");
        var recording = Record(site, phase, Given.Demand((NBL, 150), (NBT, 300), (SBT, 700)));
        var waits = Of(recording, NBL).Select(left => AtYield(left).WaitingPlace).ToList();

        Assert.Contains(waits, wait => wait.Exit - wait.Entry > 10);
        Assert.All(recording.Vehicles, vehicle => Assert.False(vehicle.IsStuck));
        Assert.All(Of(recording, NBT).Select(SetsOut), time =>
            Assert.DoesNotContain(waits, wait => wait.Entry < time && time < wait.Exit));
    }

    /// <summary>A person shuts a driver out from 2 s before stepping into its lane, until out of it.</summary>
    [Theory]
    [InlineData(""" "south": { "lanes": ["T", "R"] }, "east": { "crosswalk": "direct" } """, NBR, PedE)]
    [InlineData(""" "south": { "curbTurn": "bypass", "crosswalk": "direct" } """, NBR, PedS)]
    [InlineData(""" "south": { "turnPhasing": "permitted" }, "west": { "crosswalk": "direct", "exitLanes": 2 } """,
        NBL, PedW)]
    public void A_turn_passes_a_crosswalk_as_soon_as_nobody_is_in_its_way(string legs, Movement turn, Crossing crossing)
    {
        var site = SiteWith(legs);
        string phase = crossing == PedS ? "east-west" : "north-south";
        var demand = Given.Demand((turn, Queued)).With((crossing, 250));
        var recording = Record(site, $$"""{ "name": "{{phase}}", "split": 100 }""", demand);
        var path = site[turn].Connectors.Select(step => step[0]);
        var zone = site.Graph.CrosswalkZones.Single(each => path.Contains(each.Connector));
        (double, double) SpanFor(SegmentPassage person)
        {
            double pace = (person.End - person.Start) / zone.Segment.Length;
            double enters = person.Start + pace * (person.IsForward ? zone.Start : zone.Segment.Length - zone.End);
            double toCrosswalk = zone.ConnectorDistance / zone.Connector.Speed;
            return (enters - 2 - toCrosswalk, enters + pace * (zone.End - zone.Start) - toCrosswalk);
        }
        var spans = recording.People.Where(person => person.Segment == zone.Segment).Select(SpanFor).ToList();
        int lastStep = site[turn].StepOf(zone.Connector.From);
        var times = Of(recording, turn).Select(each => SetsOut(each.Passages[lastStep]));
        double followUp = turn == NBL ? 2.5 : Headway;

        AssertFirstChances([.. times.Select(time => (time, followUp))], spans, Close);
    }

    private static Site SiteWith(string legs, double heavyShare = 0, double speedVariation = 0) =>
        Site.Of(
            Street.Network(
                FormattableString.Invariant(
                    $$"""
                    "traffic": { "saturationFlow": 1800, "headwayVariation": 0, "speedVariation": {{speedVariation}},
                                 "heavyShare": {{heavyShare}} },
                    "signals": { "yellow": 3, "allRed": 1 },
                    "legs": { "all": { "type": "conventional", "crosswalk": "none", "throughLanes": 1 }, {{legs}} }
                    """
                )
            )
        );

    private static Recording Record(Site site, string phases, Demand demand, double cycle = 100)
    {
        var options = Given.Minutes(10) with { WarmUp = TimeSpan.Zero };
        return new Replicator(site).Record(demand, Street.MainPlan(site.Network, cycle, phases), options);
    }

    private static List<Trajectory> Of(Recording recording, Movement movement) =>
        [.. recording.Vehicles.Where(vehicle => vehicle.Route.Index == (int)movement)];

    private static Graph.Connector PathOf(Site site, Movement movement) =>
        site[movement].Connectors[site[movement].StepOf(site[movement].AtMainSignal)][0];

    private static LinkPassage AtYield(Trajectory vehicle) =>
        vehicle.Passages.Single(passage => passage.Link == ((SiteRoute)vehicle.Route).AtMainSignal);

    private static double SetsOut(Trajectory vehicle) => SetsOut(AtYield(vehicle));

    private static double SetsOut(LinkPassage passage) => passage.WaitingPlace?.Exit ?? passage.Exit;

    /// <summary>It lasts a critical gap, and always takes in the last second before the vehicle sets out.</summary>
    private static (double From, double Until) SpanOf(Trajectory priority, double lag, double criticalGap)
    {
        double end = SetsOut(priority) + Math.Clamp(lag, 0, criticalGap - 1);
        return (end - criticalGap, end);
    }

    /// <summary>The driver must enter the lane beyond the junction a headway behind.</summary>
    private static List<(double, double)> MergeSpans(
        Site site,
        Recording recording,
        Movement own,
        Movement priority,
        double criticalGap
    )
    {
        double lag = PathOf(site, priority).TravelTime + Headway - PathOf(site, own).TravelTime;
        return [.. Of(recording, priority).Select(each => SpanOf(each, lag, criticalGap))];
    }

    private static void AssertFirstChances(
        List<Trajectory> queue,
        List<(double From, double Until)> spans,
        double followUp,
        double tolerance = Close
    )
    {
        double FollowUpOf(Trajectory vehicle) => vehicle.IsHeavy ? 2 * followUp : followUp;
        AssertFirstChances([.. queue.Select(each => (SetsOut(each), FollowUpOf(each)))], spans, tolerance);
    }

    /// <summary>From the second minute to the ninth, when there is always a queue.</summary>
    private static void AssertFirstChances(
        List<(double Time, double FollowUp)> queue,
        List<(double From, double Until)> spans,
        double tolerance
    )
    {
        int heldUp = 0;
        foreach (var (leader, follower) in queue.Zip(queue.Skip(1)).Where(pair => pair.First.Time is > 120 and < 540))
        {
            double first = leader.Time + follower.FollowUp;
            foreach (var (from, until) in spans.Order())
            {
                if (from < first && first < until)
                {
                    first = until;
                    heldUp++;
                }
            }
            Assert.Equal(first, follower.Time, tolerance);
        }
        Assert.InRange(heldUp, 10, int.MaxValue);
    }
}
