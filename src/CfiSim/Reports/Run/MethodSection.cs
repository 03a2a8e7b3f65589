using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Studies;
using CfiSim.Timing;

namespace CfiSim.Reports;

/// <summary>What someone needs in order to check the figures or to repeat them.</summary>
internal static class MethodSection
{
    private const string AboutPeople =
        "Pedestrians and cyclists arrive at random, and start during a walk or just after it. Their delay is the wait "
        + "at the curb and on islands. Drivers who turn yield to them, unless a signal keeps the two apart.";

    public static Section Of(Lineup lineup, ReportSource source)
    {
        var (demand, options) = (lineup.Comparison.Demand, lineup.Comparison.Options);
        string scope = options.OverflowScope == OverflowScope.All ? "every storage" : "displaced and exit lanes";
        var facts = Blocks.Facts([
            ("Demand", $"{source.Demand}. {demand.Total.Show("#,0")} veh/h in all. {StoredNotes.ArrivalProfile(demand)}"),
            (
                "Simulation",
                $"{Phrases.Runs(options.Simulation)} Each run follows a warm-up of "
                    + $"{options.Simulation.WarmUp.TotalMinutes.Show("0.#")} minutes, and every {lineup.Noun} meets the same vehicles."
            ),
            ("Overflow limit", $"{options.MaxOverflow.Percent()} of cycles, for {scope}."),
            .. lineup
                .Shown.Select(result => result.Method)
                .OfType<TimingMethod>()
                .Distinct()
                .Select(method => (method.Name(), About(method))),
            ("Delay", "Travel time from arrival, any wait to enter the site included, less the driver's own free-flow time."),
            ("Reach", "How far from its stop line a storage's queue stood in a cycle, counting the vehicles that it held up behind it."),
            .. PeopleTables.HasPeople(lineup.Comparison) ? [("People", AboutPeople)] : ((string, string)[])[],
            ("Assumptions", Assumptions(lineup)),
            (
                "The paper",
                "Hu, Rey, Mohajerpoor and Saberi, “Optimizing Traffic Signal Control for Continuous-Flow Intersections: "
                    + "Benchmarking against a State-of-Practice Model”. The predicted queues and the green bands follow its equations."
            ),
            ("Version", $"CfiSim {Page.Version}"),
        ]);
        var sites = lineup
            .Shown.DistinctBy(result => result.Site.Network)
            .Select(result => Inputs(result.Site, demand, lineup.HasOneSite ? result.Site.Network.Name : result.Name));
        return new Section("method", "How it was made", $"{Blocks.Command(source.Args)}{facts}{sites}");
    }

    private static string Assumptions(Lineup lineup)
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
            lineup.Shown.Any(result => result.Plan.IsActuated)
                ? "Actuated phases have presence detectors at the stop line, and there are no neighbouring signals."
                : "Signals run on fixed time, and there are no neighbouring signals.",
            "Vehicles follow Newell's rule, so they stop and start at once, and change lanes about every 80 m.",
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
        if (!PeopleTables.HasPeople(lineup.Comparison))
        {
            sentences.Add("No pedestrians or cyclists cross.");
        }
        return string.Join(' ', sentences);
    }

    private static string About(TimingMethod method) =>
        method switch
        {
            TimingMethod.Practice =>
                "A reconstruction of the state of practice: Webster's cycle, splits by flow ratio, offsets by travel time.",
            TimingMethod.PracticeSameCycle => "The reconstruction of the state of practice, held to the cycle of two-step.",
            TimingMethod.Progression =>
                "A reconstruction of the paper's benchmark: each exit has green while its own road's platoon passes.",
            TimingMethod.OneStep =>
                "A reconstruction of Yang and Cheng's single model: both steps of two-step, solved together.",
            TimingMethod.TwoStep =>
                "The paper's model: spare capacity first, then green bands. Its use on conventional legs is our extension.",
            _ =>
                "A search on the simulator for the least delay. "
                    + "Results use random seeds that were not used in the search.",
        };

    private static Html Inputs(Site site, Demand demand, string name)
    {
        var (network, traffic, units) = (site.Network, site.Network.Traffic, site.Network.Units);
        string Length(double metres) => (metres / units.MetresPerUnit()).Show("0.#");
        string length = units.LengthUnit();
        var legs = Blocks.Table(LegTables.Dimensions(site, name));
        var turns = Blocks.Table(LegTables.TurnsAndCrosswalks(site, name));
        double heavy = demand.Total > 0 ? demand.Present.Sum(m => demand[m] * demand.HeavyShare(m, traffic)) / demand.Total : 0;
        string turnFlow = traffic.TurnSaturationFlow is { } flow ? $" ({flow.Show("#,0")} in turn lanes)" : "";
        var note = Blocks.Note(
            $"Traffic keeps {JsonFile.Word(network.DrivingSide)}. "
                + $"Saturation flow {traffic.SaturationFlow.Show("#,0")} veh/h a lane{turnFlow}, "
                + $"jam spacing {Length(traffic.JamSpacing)} {length}, headways varying by {traffic.HeadwayVariation.Percent()}, "
                + $"desired speeds by {traffic.SpeedVariation.Percent()}, "
                + $"{traffic.BlockingShare.Percent()} of drivers blocking junctions, "
                + (network.JunctionInteriors ? "junctions with their true lengths, " : "junctions taken as points, ")
                + $"{heavy.Percent()} heavy vehicles, start-up lost time {traffic.StartUpLostTime.Show("0.##")} s, "
                + $"green extension {traffic.GreenExtension.Show("0.##")} s. {Limits(site)}"
        );
        return $"""<div class="together">{legs}{turns}{note}</div>""";
    }

    private static string Limits(Site site)
    {
        var limits = site.Network.Signals;
        string cycles = limits.Cycle is { } cycle
            ? $"A cycle of {cycle} s"
            : $"Cycles of {limits.MinCycle} to {limits.MaxCycle} s";
        int minSplit = limits.MinSplit ?? site.Signals.Min(signal => signal.Phases.Min(phase => phase.MinSplit));
        var own = limits.Phases.Keys.Order(StringComparer.Ordinal);
        return $"{cycles} and splits of {minSplit} to {limits.MaxSplit} s are allowed"
            + (limits.Phases.IsEmpty ? "." : $", with settings of their own for {Wording.List(own, "and")}.")
            + (site.Crosswalks.Count > 0 ? " The methods leave people time to cross." : "");
    }
}
