using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Layouts;

/// <summary>Finds the values of a network that cannot go together, and cites each key involved.</summary>
internal sealed class NetworkChecks(Site site, KeyPlaces places)
{
    private readonly Network network = site.Network;
    private readonly Traffic traffic = site.Network.Traffic;

    private Cited JamSpacing => Cite(Length(traffic.JamSpacing), "traffic", "jamSpacing");

    /// <summary>A fault that only follows from another is left out.</summary>
    public IEnumerable<Fault> Faults()
    {
        var ofLengths = Compasses.All.ToDictionary(side => side, side => OfLengths(side, network[side]).ToList());
        List<Fault> faults = [.. Compasses.All.SelectMany(side => ofLengths[side])];
        foreach (var link in site.Links)
        {
            faults.AddRange(ofLengths[link.Leg].Count == 0 ? HoldsNoCar(link) : []);
            faults.AddRange(HeadwayTooShort(link));
        }

        faults.AddRange(UnknownPhases());
        foreach (var signal in site.Signals)
        {
            faults.AddRange(signal.Phases.Concat(signal.Sequence).SelectMany(phase => OfPhaseLimits(signal, phase)));
        }

        bool hasSplits = site.Signals.SelectMany(signal => signal.Sequence).All(each => each.MinSplit <= each.MaxSplit);
        if (hasSplits && (TooShortToCross() ?? NoCycle() ?? FixedCycleOutOfLimits()) is { } ofCycle)
        {
            faults.Add(ofCycle);
        }

        return faults;
    }

    private static string Seconds(double time) => Invariant($"{time:0.##} s");

    private IEnumerable<Fault> OfLengths(Compass side, Leg leg)
    {
        if (!LegLanes.Of(network, side).HasApproach)
        {
            yield break;
        }

        var bay = places.OfLeg(side, "bayLength", Length(leg.BayLength));
        var crossover = places.OfLeg(side, "crossoverDistance", Length(leg.CrossoverDistance));
        if (traffic.SpacesIn(leg.BayLength) < 1)
        {
            string problem = $"the {side.Name()} bay holds no car: {bay} must be at least {JamSpacing}.";
            yield return places.Fault(problem, bay, JamSpacing);
        }

        var curbBay = places.OfLeg(side, "curbBayLength", Length(leg.CurbBayLength ?? 0));
        if (leg.CurbBayLength is { } curbLength && traffic.SpacesIn(curbLength) < 1)
        {
            string problem = $"the {side.Name()} curb bay holds no car: {curbBay} must be at least {JamSpacing}.";
            yield return places.Fault(problem, curbBay, JamSpacing);
        }
        var distances = LegDistances.Of(network, side);
        if (leg.IsDisplaced && traffic.SpacesIn(distances.LengthOf(LinkKind.Displaced)) < 1)
        {
            yield return CrossoverTooNear(side, crossover);
        }

        bool isAtCurbMouth = leg.CurbBayLength is not null && distances.ApproachEnd == distances.CurbMouth;
        bool isAtMouth = isAtCurbMouth || distances.ApproachEnd == distances.Mouth;
        if (isAtMouth && traffic.SpacesIn(distances.LengthOf(LinkKind.Approach)) < 1)
        {
            var approach = places.OfLeg(side, "approachLength", Length(leg.ApproachLength));
            List<Cited> parts = isAtCurbMouth ? [curbBay] : leg.IsDisplaced ? [bay, crossover] : [bay];
            if (network.JunctionInteriors)
            {
                parts.Add(leg.IsDisplaced && !isAtCurbMouth ? HalfCrossover(side) : StopLine(side));
            }

            double least = distances.ApproachEnd + traffic.JamSpacing;
            yield return places.Fault(
                $"the {side.Name()} bay does not fit its approach: {approach} must be at least "
                    + $"{Length(least)}, to hold {string.Join(", ", parts)} and one car of {JamSpacing}.",
                [.. parts, approach, JamSpacing]
            );
        }
    }

    private Fault CrossoverTooNear(Compass side, Cited crossover)
    {
        if (!network.JunctionInteriors)
        {
            return places.Fault(
                $"the {side.Name()} displaced lane holds no car: {crossover} must be at least {JamSpacing}.",
                crossover,
                JamSpacing
            );
        }

        Cited[] junctions = [StopLine(side), HalfCrossover(side)];
        double least = LegDistances.Of(network, side).StopLine + network[side].CrossoverLength / 2 + traffic.JamSpacing;
        return places.Fault(
            $"the {side.Name()} displaced and exit lanes hold no car: {crossover} must be at least "
                + $"{Length(least)}, to hold {string.Join(", ", junctions)} and one car of {JamSpacing}.",
            [crossover, .. junctions, JamSpacing]
        );
    }

    private Cited StopLine(Compass side) =>
        places.OfLeg(side, "stopLineDistance", Length(LegDistances.Of(network, side).StopLine));

    private Cited HalfCrossover(Compass side)
    {
        var whole = places.OfLeg(side, "crossoverLength", Length(network[side].CrossoverLength));
        return whole with { Text = $"half of {whole}" };
    }

    /// <summary>
    /// What is left once the bays and crossovers have been checked depends on the leg's length alone.
    /// </summary>
    private IEnumerable<Fault> HoldsNoCar(SiteLink link)
    {
        if (link.Spaces < 1)
        {
            var approach = places.OfLeg(link.Leg, "approachLength", Length(network[link.Leg].ApproachLength));
            string problem = $"{link.Name} holds no car: {approach} is too short for the junction.";
            yield return places.Fault(problem, approach);
        }
    }

    /// <summary>The reaction time h − d/v must be positive.</summary>
    private IEnumerable<Fault> HeadwayTooShort(SiteLink link)
    {
        var fastest = site.RoutesThrough(link).MaxBy(route => route.SaturationFlowOn(link));
        double saturationFlow = Math.Max(link.SaturationFlow, fastest?.SaturationFlowOn(link) ?? 0);
        if (1 / saturationFlow > traffic.JamSpacing / link.Speed + 1e-9)
        {
            yield break;
        }
        bool turnSpeed = link.Kind == LinkKind.Displaced && network[link.Leg].TurnSpeed is not null;
        var flow = FlowOf(saturationFlow, link);
        var speed = places.OfLeg(link.Leg, turnSpeed ? "turnSpeed" : "speed", Speed(link.Speed));
        yield return places.Fault(
            $"on the {link.Leg.Name()} leg, cars at {speed} and {JamSpacing} cannot reach {flow}. "
                + $"The speed must be above {Speed(traffic.JamSpacing * saturationFlow)}, "
                + Invariant($"or the flow below {3600 * link.Speed / traffic.JamSpacing:0.#} veh/h."),
            speed,
            flow,
            JamSpacing
        );
    }

    /// <summary>The key that gives a link, or a movement on it, this saturation flow.</summary>
    private Cited FlowOf(double saturationFlow, SiteLink link)
    {
        string value = Invariant($"{saturationFlow * 3600:0.##} veh/h");
        bool Gives(SiteRoute route) =>
            network[route.Movement.From()].SaturationFlows[route.Kind] / 3600 == saturationFlow;
        if (site.RoutesThrough(link).FirstOrDefault(Gives) is { } own)
        {
            return places.OfLeg(own.Movement.From(), "saturationFlows", value);
        }
        bool isOfTurns = traffic.TurnSaturationFlow / 3600 == saturationFlow && link.Kind != LinkKind.Approach;
        return Cite(value, "traffic", isOfTurns ? "turnSaturationFlow" : "saturationFlow");
    }

    private IEnumerable<Fault> UnknownPhases()
    {
        static IEnumerable<string> KeysOf(Signal signal) => signal.Phases.Select(each => $"{signal.Name}.{each.Name}");

        string[] known = [.. site.Signals.SelectMany(KeysOf)];
        foreach (string name in network.Signals.Phases.Keys.Except(known).Order(StringComparer.Ordinal))
        {
            string problem = $"unknown key \"{name}\" in signals.phases. {Wording.Suggest(name, known)}";
            yield return places.Fault(problem, Cite("", "signals", "phases", name));
        }
    }

    private IEnumerable<Fault> OfPhaseLimits(Signal signal, Phase phase)
    {
        var shortest = site.GroupsOf(signal)
            .Where(group => group.GoesIn(phase.Name))
            .Select(group => group.Clearance.With(phase.GivenYellow, phase.GivenAllRed))
            .DefaultIfEmpty(new Clearance(double.PositiveInfinity, 0))
            .MinBy(clearance => clearance.Total);
        if (traffic.GreenExtension > shortest.Total + 1e-9)
        {
            var yellow = OfPhase(signal, phase, "yellow", shortest.Yellow);
            var allRed = OfPhase(signal, phase, "allRed", shortest.AllRed);
            var extension = Cite(Seconds(traffic.GreenExtension), "traffic", "greenExtension");
            yield return places.Fault(
                $"traffic of {signal.Name}.{phase.Name} would still cross in the next phase: "
                    + $"{extension} must be at most {yellow} plus {allRed}.",
                extension,
                yellow,
                allRed
            );
        }

        if (phase.MinSplit > phase.MaxSplit)
        {
            var (min, max) = (MinSplit(signal, phase), OfPhase(signal, phase, "maxSplit", phase.MaxSplit));
            string problem = $"no split suits {signal.Name}.{phase.Name}: {max} must be at least {min}.";
            yield return places.Fault(problem, max, min);
        }
    }

    private Fault? TooShortToCross()
    {
        var limits = network.Signals;
        int longest = limits.Cycle ?? limits.MaxCycle;
        if (site.TooShortToCross(longest) is { } reason)
        {
            var cycle = Cite(Seconds(longest), "signals", limits.Cycle is null ? "maxCycle" : "cycle");
            return places.Fault($"{cycle} {reason}", cycle);
        }

        return null;
    }

    private Fault? NoCycle()
    {
        if (site.MinCycle <= site.MaxCycle)
        {
            return null;
        }

        var limits = network.Signals;
        var fullest = site.Signals.MaxBy(signal => signal.Sequence.Sum(phase => phase.MinSplit))!;
        var emptiest = site.Signals.MinBy(signal => signal.Sequence.Sum(phase => phase.MaxSplit))!;
        Cited[] lower =
            site.MinCycle == limits.MinCycle
                ? [Cite(Seconds(limits.MinCycle), "signals", "minCycle")]
                : [.. fullest.Sequence.Select(phase => MinSplit(fullest, phase))];
        Cited[] upper =
            site.MaxCycle == limits.MaxCycle
                ? [Cite(Seconds(limits.MaxCycle), "signals", "maxCycle")]
                : [.. emptiest.Sequence.Select(phase => OfPhase(emptiest, phase, "maxSplit", phase.MaxSplit))];

        static string Source(Cited[] keys, Signal signal) =>
            (keys.Length > 1 ? $"the {keys.Length} phases of signal {signal.Name} at " : "")
            + Wording.List(keys.Distinct(), "and");
        return places.Fault(
            $"no cycle is possible: it must be at least {site.MinCycle} s, for {Source(lower, fullest)}, "
                + $"and at most {site.MaxCycle} s, for {Source(upper, emptiest)}.",
            [.. lower, .. upper]
        );
    }

    private Fault? FixedCycleOutOfLimits()
    {
        if (network.Signals.Cycle is { } fixedCycle && (fixedCycle < site.MinCycle || fixedCycle > site.MaxCycle))
        {
            var cycle = Cite(Seconds(fixedCycle), "signals", "cycle");
            return places.Fault(
                $"{cycle} must be from {site.MinCycle} to {site.MaxCycle} s, "
                    + "which is what minCycle, maxCycle and the shortest and longest phases allow.",
                cycle
            );
        }

        return null;
    }

    private Cited MinSplit(Signal signal, Phase phase)
    {
        if (phase.MinSplit > signal[phase.Name].MinSplit)
        {
            return new Cited($"{phase.MinSplit} s, which people need to cross");
        }
        int? given = network.Signals.OverrideOf(signal.Name, phase.Name)?.MinSplit ?? network.Signals.MinSplit;
        if (given == phase.MinSplit)
        {
            return OfPhase(signal, phase, "minSplit", phase.MinSplit);
        }

        if (network.Signals.MinGreen is { } green && phase.MinSplit > phase.ShortestSplit)
        {
            var minGreen = Cite(Seconds(green), "signals", "minGreen");
            return minGreen with { Text = $"{phase.MinSplit} s, which holds {minGreen} with yellow and allRed" };
        }

        return new Cited($"{phase.MinSplit} s, which leaves some green after yellow, allRed and startUpLostTime");
    }

    private Cited OfPhase(Signal signal, Phase phase, string key, double value)
    {
        var own = network.Signals.OverrideOf(signal.Name, phase.Name);
        double? given = key switch
        {
            "minSplit" => own?.MinSplit,
            "maxSplit" => own?.MaxSplit,
            "yellow" => own?.Yellow,
            _ => own?.AllRed,
        };
        return given is null
            ? Cite(Seconds(value), "signals", key)
            : Cite(Seconds(value), "signals", "phases", $"{signal.Name}.{phase.Name}", key);
    }

    private Cited Cite(string value, params string[] keys) => places.Cite(value, keys);

    private string Length(double metres) =>
        Invariant($"{metres / network.Units.MetresPerUnit():0.##} {network.Units.LengthUnit()}");

    private string Speed(double metresPerSecond) =>
        Invariant($"{metresPerSecond * 3.6 / network.Units.KmhPerUnit():0.##} {network.Units.SpeedUnit()}");
}
