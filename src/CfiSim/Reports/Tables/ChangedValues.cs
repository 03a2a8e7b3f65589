using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Reports;

/// <summary>
/// Every setting that differs from its default, with that default. A leg's type, lanes, lengths and turn treatments
/// have no usual value, and are in <see cref="LegTables"/>.
/// </summary>
internal static class ChangedValues
{
    /// <summary>It may have no rows.</summary>
    public static TextTable Of(IReadOnlyList<PlanResult> results, TimingOptions options)
    {
        var ofSites =
            from result in results
            from change in OfSite(result.Site)
            group result.Name by change into names
            select names.Count() == results.Count
                ? names.Key
                : names.Key with { Setting = $"{names.Key.Setting}, in {Wording.List(names, "and")}" };
        var changes = OfRun(options, results[0].Site.Network).Concat(ofSites);
        return new TextTable(
            "Values that differ from CfiSim's defaults",
            ["<Setting", "Value used", "Default"],
            [.. changes.Select(change => (string[])[change.Setting, change.Value, change.Default])]
        );
    }

    /// <summary>Values are compared as they are shown, so a conversion of units makes no change.</summary>
    private static IEnumerable<Change> Differences(
        IEnumerable<(string Setting, string Value)> used,
        IEnumerable<(string Setting, string Value)> defaults
    ) =>
        used.Zip(defaults, (own, usual) => new Change(own.Setting, own.Value, usual.Value))
            .Where(change => change.Value != change.Default);

    private static IEnumerable<Change> OfRun(TimingOptions options, Network network)
    {
        // A cycle that the network fixes is listed with the network.
        var own = options.Cycle == network.Signals.Cycle ? options with { Cycle = null } : options;
        return Differences(ValuesOf(own), ValuesOf(new TimingOptions()));
    }

    private static IEnumerable<Change> OfSite(Site site)
    {
        var network = site.Network;
        var defaults = new Network(NetworkFormats.Defaults(network.Format)) { Units = network.Units };
        var ofLegs =
            from side in Compasses.All
            where network[side].Exists
            from change in Differences(ValuesOf(network, network[side]), ValuesOf(network, defaults[side]))
            group side.Name() by change into legs
            select legs.Key with { Setting = $"{legs.Key.Setting}, {LegsInWords(network, [.. legs])}" };
        return [.. Differences(ValuesOf(network), ValuesOf(defaults)), .. OfPhases(site), .. ofLegs];
    }

    private static string LegsInWords(Network network, string[] legs) =>
        legs.Length == network.Legs.Count(leg => leg.Exists) ? "every leg"
        : legs.Length == 1 ? $"{legs[0]} leg"
        : $"{Wording.List(legs, "and")} legs";

    private static IEnumerable<Change> OfPhases(Site site) =>
        from signal in site.Signals
        from phase in signal.Phases
        let own = site.Network.Signals.OverrideOf(signal.Name, phase.Name) ?? new PhaseOverride()
        let name = site.FullNameOf(signal, new PhaseTiming(phase.Name, 0))
        from change in Differences(ValuesOf(own), ValuesOf(new PhaseOverride()))
        select change with { Setting = $"{change.Setting} of the {name}" };

    private static (string, string)[] ValuesOf(TimingOptions options) =>
        [
            ("Measured period", $"{options.Simulation.Duration.TotalMinutes.Show("0.##")} min"),
            ("Warm-up", $"{options.Simulation.WarmUp.TotalMinutes.Show("0.##")} min"),
            ("Arrivals", options.Simulation.Arrivals == Arrivals.Uniform ? "evenly spaced" : "random"),
            ("Random seed", FormattableString.Invariant($"{options.Simulation.Seed}")),
            ("Precision asked of the mean delay", options.Simulation.Precision is { } share ? Share(share) : "none"),
            ("Cycle that the timing methods keep to", Seconds(options.Cycle, "any")),
            ("Share of cycles in which a storage may overflow", Share(options.MaxOverflow)),
            ("Control that the search makes", options.Control == ControlKind.Actuated ? "actuated" : "fixed-time"),
            ("Vehicles that the search counts a person as", options.PeopleWeight.Show("0.##")),
            ("Day-to-day variation of volumes", Share(options.Variation)),
        ];

    private static (string, string)[] ValuesOf(Network network)
    {
        var (traffic, signals, model, units) = (network.Traffic, network.Signals, network.TwoStep, network.Units);
        return
        [
            ("Traffic keeps", JsonFile.Word(network.DrivingSide)),
            ("Junctions", network.JunctionInteriors ? "true length" : "points"),
            ("Saturation flow", Flow(traffic.SaturationFlow)),
            ("Saturation flow of turn lanes", Flow(traffic.TurnSaturationFlow)),
            ("Spacing of queued cars", Length(traffic.JamSpacing, units)),
            ("Start-up lost time", Seconds(traffic.StartUpLostTime)),
            ("Extension of effective green", Seconds(traffic.GreenExtension)),
            ("Variation of headways", Share(traffic.HeadwayVariation)),
            ("Variation of desired speeds", Share(traffic.SpeedVariation)),
            ("Drivers who block junctions", Share(traffic.BlockingShare)),
            ("Heavy vehicles, where the count gives none", Share(traffic.HeavyShare)),
            ("Walking speed", $"{Length(traffic.WalkingSpeed, units)}/s"),
            ("Cycling speed", $"{Length(traffic.CyclingSpeed, units)}/s"),
            ("Cycle of the corridor", Seconds(signals.Cycle, "any")),
            ("Minimum cycle", Seconds(signals.MinCycle)),
            ("Maximum cycle", Seconds(signals.MaxCycle)),
            ("Minimum green", Seconds(signals.MinGreen)),
            ("Minimum split", Seconds(signals.MinSplit)),
            ("Maximum split", Seconds(signals.MaxSplit)),
            ("Minimum walk", Seconds(signals.Walk)),
            ("Yellow", Seconds(signals.Yellow, "computed")),
            ("All-red", Seconds(signals.AllRed, "computed")),
            ("Busiest lane's share, of one to four lanes", string.Join(", ", model.LaneUse.Select(Share))),
            ("Vehicles that the two-step method allows between signals", model.LinkStorage?.Show("0.##") ?? "as fit"),
            ("Narrowest green band of the two-step method", Seconds(model.MinBand)),
        ];
    }

    private static (string, string)[] ValuesOf(Network network, Leg leg)
    {
        var units = network.Units;
        string Speed(double kmh) => $"{(kmh / units.KmhPerUnit()).Show("0.#")} {units.SpeedUnit()}";
        string FlowOf(MovementKind kind) =>
            Flow(leg.SaturationFlows[kind] ?? (kind == MovementKind.Turn ? network.Traffic.TurnSaturationFlow : null)
                ?? network.Traffic.SaturationFlow);
        return
        [
            ("Speed", Speed(leg.Speed)),
            ("Speed in the displaced lanes", leg.TurnSpeed is { } speed ? Speed(speed) : "the leg's"),
            ($"Saturation flow of the {network.SideOf(MovementKind.Turn)} turn", FlowOf(MovementKind.Turn)),
            ("Saturation flow of through traffic", FlowOf(MovementKind.Through)),
            ($"Saturation flow of the {network.SideOf(MovementKind.Curb)} turn", FlowOf(MovementKind.Curb)),
            ("Lane width", Length(leg.LaneWidth, units)),
            ("Centre to stop line", leg.StopLineDistance is { } metres ? Length(metres, units) : "computed"),
            ("Length of the crossover junction", Length(leg.CrossoverLength, units)),
        ];
    }

    private static (string, string)[] ValuesOf(PhaseOverride own)
    {
        const string Usual = "as other phases";
        return
        [
            ("Minimum split", Seconds(own.MinSplit, Usual)),
            ("Maximum split", Seconds(own.MaxSplit, Usual)),
            ("Yellow", Seconds(own.Yellow, Usual)),
            ("All-red", Seconds(own.AllRed, Usual)),
        ];
    }

    private static string Seconds(double? time, string otherwise = "none") =>
        time is { } seconds ? $"{seconds.Show("0.##")} s" : otherwise;

    private static string Share(double share) => $"{(100 * share).Show("0.##")}%";

    private static string Flow(double? flow) =>
        flow is { } cars ? $"{cars.Show("#,0.#")} cars/h/lane" : "as other lanes";

    private static string Length(double metres, Units units) =>
        $"{(metres / units.MetresPerUnit()).Show("0.##")} {units.LengthUnit()}";

    private sealed record Change(string Setting, string Value, string Default);
}
