using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Studies;
using CfiSim.Timing;

namespace CfiSim.Reports;

/// <summary>What someone needs in order to check the figures or to repeat them.</summary>
internal static class MethodSection
{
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
            (
                "Assumptions",
                "Signals run on fixed time. Vehicles follow Newell's rule, so they stop and start at once, and change lanes "
                    + "about every 80 m. There are no pedestrians, no turns on red and no neighbouring signals."
            ),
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

    private static string About(TimingMethod method) =>
        method switch
        {
            TimingMethod.Practice =>
                "A reconstruction of the state of practice: Webster's cycle, splits by flow ratio, offsets by travel time.",
            TimingMethod.PracticeSameCycle => "The reconstruction of the state of practice, held to the cycle of two-step.",
            TimingMethod.TwoStep =>
                "The paper's model: spare capacity first, then green bands. Its use on conventional legs is our extension.",
            _ =>
                "A search on the simulator for the least delay. "
                    + "Results use random seeds that were not used in the search.",
        };

    private static Html Inputs(Site site, Demand demand, string name)
    {
        var (network, traffic, limits, units) = (site.Network, site.Network.Traffic, site.Network.Signals, site.Network.Units);
        string Speed(double kmh) => (kmh / units.KmhPerUnit()).Show("0.#");
        string Length(double metres) => (metres / units.MetresPerUnit()).Show("0.#");
        var (speed, length) = (units.SpeedUnit(), units.LengthUnit());
        var legs = Blocks.Table(
            $"Legs of {name}",
            [
                "<Leg",
                "<Type",
                "Through\nlanes",
                "Turn\nlanes",
                "Exit\nlanes",
                $"Bay\n{length}",
                $"Crossover\n{length}",
                $"Approach\n{length}",
                $"Speed\n{speed}",
                $"Displaced\n{speed}",
                "<Curb turn",
            ],
            from side in Compasses.All
            let leg = network[side]
            select (string[])
                [
                    leg.Name is null ? side.Name() : $"{side.Name()} ({leg.Name})",
                    JsonFile.Word(leg.Type),
                    $"{leg.ThroughLanes}",
                    $"{leg.TurnLanes}",
                    $"{site.Links.First(link => link.Leg == side && link.Kind == LinkKind.Departure).Lanes}",
                    Length(leg.BayLength),
                    leg.IsDisplaced ? Length(leg.CrossoverDistance) : "",
                    Length(leg.ApproachLength),
                    Speed(leg.Speed),
                    leg.IsDisplaced ? Speed(leg.TurnSpeed ?? leg.Speed) : "",
                    JsonFile.Word(leg.CurbTurn),
                ]
        );
        double heavy = demand.Total > 0 ? demand.Present.Sum(m => demand[m] * demand.HeavyShare(m, traffic)) / demand.Total : 0;
        string turnFlow = traffic.TurnSaturationFlow is { } flow ? $" ({flow.Show("#,0")} in turn lanes)" : "";
        var own = limits.Phases.Keys.Order(StringComparer.Ordinal);
        var note = Blocks.Note(
            $"Traffic keeps {JsonFile.Word(network.DrivingSide)}. "
                + $"Saturation flow {traffic.SaturationFlow.Show("#,0")} veh/h a lane{turnFlow}, "
                + $"jam spacing {Length(traffic.JamSpacing)} {length}, headways varying by {traffic.HeadwayVariation.Percent()}, "
                + $"desired speeds by {traffic.SpeedVariation.Percent()}, "
                + $"{traffic.BlockingShare.Percent()} of drivers blocking junctions, "
                + (network.JunctionInteriors ? "junctions with their true lengths, " : "junctions taken as points, ")
                + $"{heavy.Percent()} heavy vehicles, start-up lost time {traffic.StartUpLostTime.Show("0.##")} s, "
                + $"green extension {traffic.GreenExtension.Show("0.##")} s. Cycles of {limits.MinCycle} to {limits.MaxCycle} s "
                + $"and splits of {limits.MinSplit ?? site.Signals.Min(s => s.Phases.Min(p => p.MinSplit))} "
                + $"to {limits.MaxSplit} s are allowed"
                + (limits.Phases.IsEmpty ? "." : $", with settings of their own for {Wording.List(own, "and")}.")
        );
        return $"""<div class="together">{legs}{note}</div>""";
    }
}
