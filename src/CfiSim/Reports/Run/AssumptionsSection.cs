using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Studies;
using CfiSim.Timing;

namespace CfiSim.Reports;

/// <summary>What the results rest on, as a reviewer checks it.</summary>
internal static class AssumptionsSection
{
    public const string AboutDelay =
        "Delay is simulated, and is not the control delay of the Highway Capacity Manual's method, so the two will "
        + "differ. It is travel time from arrival, including any wait to enter the site, less the driver's own "
        + "free-flow time. Levels of service apply the Manual's thresholds for signals to this delay: A to E end at "
        + "10, 20, 35, 55 and 80 s. A v/c above 1 gives F to the movement, its approach and the intersection.";

    private const string AboutQueues =
        "A queue is the distance from the stop line to the furthest vehicle that stood in a cycle, counting those "
        + "that a full storage held up behind it.";

    public const string AboutPeople =
        "They arrive at random, and start during a walk or just after it. Their delay is the wait at the curb and on "
        + "islands. Drivers who turn yield to them, unless a signal keeps the two apart.";

    public static Section Of(Lineup lineup, ReportSource source)
    {
        var comparison = lineup.Comparison;
        var facts = Blocks.Facts(
            ("Demand", Demand(comparison, source.Demand)),
            ("Replications", $"{Runs(lineup)} {SufficiencyText.Replications(comparison)}"),
            ("Unserved demand", SufficiencyText.Unserved(comparison)),
            ("Delay", AboutDelay),
            ("Queues", Queues(comparison.Options)),
            ("Signals", Signals(lineup)),
            ("Drivers", Drivers(lineup)),
            ("Pedestrians and cyclists", PeopleTables.HasPeople(comparison) ? AboutPeople : "None are simulated.")
        );
        Html body = $"{Blocks.Note(OtherPeaks(source))}{facts}{Inputs(lineup)}";
        return new Section("assumptions", "Assumptions", body);
    }

    /// <param name="comparison">Carries the demand.</param>
    /// <param name="origin">The count file, the site and the hour.</param>
    public static string Demand(Comparison comparison, string origin) =>
        $"{origin}, with {HeavyShare(comparison).Percent()} heavy vehicles. "
        + StoredNotes.ArrivalProfile(comparison.Demand);

    public static string Queues(TimingOptions options)
    {
        string scope = options.OverflowScope == OverflowScope.All ? "every storage" : "displaced and exit lanes";
        return $"{AboutQueues} The limit on overflow is {options.MaxOverflow.Percent()} of cycles, for {scope}.";
    }

    /// <summary>The values that differ from their defaults, and each leg.</summary>
    public static Html Inputs(Lineup lineup) => $"{Changes(lineup)}{Sites(lineup)}";

    private static string? OtherPeaks(ReportSource source) =>
        source.OtherDemands.Count == 0
            ? null
            : "The demand, replications and unserved demand here are those of the busiest peak. The warnings cover "
                + $"every peak. Also simulated: {string.Join("; ", source.OtherDemands)}.";

    private static double HeavyShare(Comparison comparison)
    {
        var (demand, traffic) = (comparison.Demand, comparison.Recommended.Site.Network.Traffic);
        double heavy = demand.Present.Sum(movement => demand[movement] * demand.HeavyShare(movement, traffic));
        return demand.Total > 0 ? heavy / demand.Total : 0;
    }

    public static string Runs(Lineup lineup)
    {
        var options = lineup.Comparison.Options.Simulation;
        string same = lineup.Ranked.Count > 1 ? $", and every {lineup.Noun} meets the same vehicles" : "";
        string minutes = options.WarmUp.TotalMinutes.Show("0.#");
        return $"{Phrases.Runs(options)} Each run follows a warm-up of {minutes} minutes{same}.";
    }

    private static string Signals(Lineup lineup)
    {
        string[] actuated = [.. lineup.Shown.Where(result => result.Plan.IsActuated).Select(result => result.Name)];
        const string Detectors = "with presence detectors at the stop line";
        string control =
            actuated.Length == 0 ? "Signals run on fixed time."
            : actuated.Length == lineup.Shown.Count ? $"Signals are actuated, {Detectors}."
            : $"Signals are actuated under {Wording.List(actuated, "and")}, {Detectors}. The others are fixed-time.";
        return $"{control} Neighbouring signals are not simulated, so traffic does not arrive in platoons.";
    }

    public static string Drivers(Lineup lineup)
    {
        static string Gap(GapTimes times) => $"{times.CriticalGap.Show()} s";
        static bool PermitsTurns(PlanResult result) =>
            result.Site.Groups.Any(group => GreenWindow.Permitted(result.Plan, group).Count > 0);
        static bool Merges(SiteRoute route, Leg leg) =>
            route.Kind == MovementKind.Curb
            && (route.AtMainSignal is null ? leg.CurbTurn == CurbTurn.BypassYield : leg.TurnOnRed);
        var sites = lineup.Shown.Select(result => result.Site);
        List<string> sentences =
        [
            "Vehicles follow Newell's car-following rule, so they stop and start at once. They can change lanes about "
                + $"every {(lineup.Ranked[0].Site.Network.Units == Units.Us ? "260 ft" : "80 m")}.",
        ];
        if (lineup.Shown.Any(PermitsTurns))
        {
            sentences.Add(
                $"A permitted turn needs a gap of {Gap(GapTimes.Crossing)}, "
                    + $"and up to {Yielding.WaitingTurns} wait inside the junction."
            );
        }
        if (sites.Any(site => site.Routes.Any(route => Merges(route, site.Network[route.Movement.From()]))))
        {
            sentences.Add($"A turn on red, or out of a bypass that yields, needs a gap of {Gap(GapTimes.Merging)}.");
        }
        return string.Join(' ', sentences);
    }

    private static Html Changes(Lineup lineup)
    {
        var table = ChangedValues.Of(lineup.Shown, lineup.Comparison.Options);
        string inUse = ValuesInUse(lineup);
        return table.Rows.Any()
            ? Blocks.Table(table with { Note = $"Each leg's lanes, lengths and turns follow below. {inUse}" })
            : Blocks.Note($"Apart from the legs below, every value is CfiSim's default. {inUse}");
    }

    /// <summary>The values that a reviewer asks for, whether or not they are the defaults.</summary>
    private static string ValuesInUse(Lineup lineup)
    {
        var network = lineup.Ranked[0].Site.Network;
        var (traffic, units) = (network.Traffic, network.Units);
        bool isCommon = lineup.Shown.All(result =>
            result.Site.Network.Traffic == traffic && result.Site.Network.DrivingSide == network.DrivingSide
        );
        string subject = isCommon ? "Traffic" : $"{lineup.Ranked[0].Circumstances().Capitalized()}, traffic";
        return $"{subject} keeps {JsonFile.Word(network.DrivingSide)}. "
            + $"The base saturation flow is {traffic.SaturationFlow.Show("#,0")} cars an hour in each lane, "
            + $"a queued car takes {(traffic.JamSpacing / units.MetresPerUnit()).Show("0.#")} {units.LengthUnit()}, "
            + $"start-up lost time is {traffic.StartUpLostTime.Show("0.##")} s, "
            + $"and effective green runs {traffic.GreenExtension.Show("0.##")} s into the yellow.";
    }

    /// <summary>Results whose legs are alike share their tables.</summary>
    private static IEnumerable<Html> Sites(Lineup lineup)
    {
        static TextTable[] Tables(Site site, string name) =>
            [LegTables.Dimensions(site, name), LegTables.TurnsAndCrosswalks(site, name)];
        static string Cells(PlanResult result) =>
            string.Join('\n', Tables(result.Site, "").SelectMany(table => table.Rows).SelectMany(row => row));
        return from alike in lineup.Shown.GroupBy(Cells)
               let site = alike.First().Site
               let name = lineup.HasOneSite ? site.Network.Name : Wording.List(alike.Select(each => each.Name), "and")
               from table in Tables(site, name)
               select Blocks.Table(table.WithoutEmptyColumns());
    }
}
