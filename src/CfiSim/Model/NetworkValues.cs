namespace CfiSim.Model;

/// <summary>Checks each value of a network by itself. Whether they go together is known once it is laid out.</summary>
internal sealed class NetworkValues
{
    private readonly FaultList faults;
    private readonly DrivingSide drivingSide;

    private NetworkValues(Network network)
    {
        faults = new FaultList(network.Units);
        drivingSide = network.DrivingSide;
    }

    public static IReadOnlyList<Fault> FaultsOf(Network network) => new NetworkValues(network).Check(network);

    /// <summary>Null unless there are too many lanes.</summary>
    public static string? ProblemOfLaneCount(string path, int lanes) =>
        lanes > Limits.MaxMarkedLanes ? $"{path} has {lanes} lanes; the limit is {Limits.MaxMarkedLanes}." : null;

    /// <summary>Two lanes are cited by their letters. The outer one has this place in the list, from 0.</summary>
    public static string CrossingLanes(string path, int place, string inner, string outer, DrivingSide side)
    {
        string example = side == DrivingSide.Right ? "\"L\", \"T\", \"TR\"" : "\"R\", \"T\", \"LT\"";
        return $"the markings of {path} cross: traffic from lane {place} ({inner}) would cut across "
            + $"that from lane {place + 1} ({outer}). List the lanes from the middle of the road "
            + $"outwards, as in [{example}].";
    }

    public static string LanesOnDisplacedLeg(string path) =>
        $"{path} is for a conventional leg. Add \"type\": \"conventional\", "
        + "or give a displaced leg turnLanes and throughLanes.";

    private IReadOnlyList<Fault> Check(Network network)
    {
        faults.Name("name", network.Name);
        faults.Choice<DrivingSide>("drivingSide", network.DrivingSide);
        faults.Choice<Units>("units", network.Units);
        foreach (var side in Enum.GetValues<Compass>())
        {
            string path = $"legs.{side.Name()}";
            if (faults.Required(path, network[side]))
            {
                CheckLeg(path, network[side]);
            }
        }

        if (faults.Required("traffic", network.Traffic))
        {
            CheckTraffic(network.Traffic);
        }

        if (faults.Required("signals", network.Signals))
        {
            CheckSignals(network.Signals);
        }

        if (faults.Required("twoStep", network.TwoStep))
        {
            CheckTwoStep(network.TwoStep);
        }

        return faults.All;
    }

    private void CheckLeg(string path, Leg leg)
    {
        faults.Choice<LegType>($"{path}.type", leg.Type);
        faults.Number($"{path}.speed", leg.Speed, Bounds.Speed);
        faults.Number($"{path}.turnSpeed", leg.TurnSpeed, Bounds.Speed);
        faults.Number($"{path}.throughLanes", leg.ThroughLanes, Bounds.Lanes);
        faults.Number($"{path}.turnLanes", leg.TurnLanes, Bounds.Lanes);
        faults.Number($"{path}.exitLanes", leg.ExitLanes, Bounds.Lanes);
        faults.Number($"{path}.approachLength", leg.ApproachLength, Bounds.Length);
        faults.Number($"{path}.crossoverDistance", leg.CrossoverDistance, Bounds.Length);
        faults.Number($"{path}.bayLength", leg.BayLength, Bounds.Length);
        faults.Choice<CurbTurn>($"{path}.curbTurn", leg.CurbTurn);
        faults.Number($"{path}.curbBayLength", leg.CurbBayLength, Bounds.Length);
        faults.Choice($"{path}.turnPhasing", leg.TurnPhasing);
        faults.Choice<Crosswalk>($"{path}.crosswalk", leg.Crosswalk);
        faults.Number($"{path}.laneWidth", leg.LaneWidth, Bounds.LaneWidth);
        faults.Number($"{path}.stopLineDistance", leg.StopLineDistance, Bounds.JunctionLength);
        faults.Number($"{path}.crossoverLength", leg.CrossoverLength, Bounds.JunctionLength);
        foreach (char letter in LaneLetters.All)
        {
            double? flow = leg.SaturationFlows[LaneLetters.KindOf(letter, drivingSide)];
            faults.Number($"{path}.saturationFlows.{letter}", flow, Bounds.SaturationFlow);
        }

        if (leg.Lanes is { } lanes)
        {
            CheckLanes($"{path}.lanes", lanes, leg.IsDisplaced);
        }
    }

    private void CheckLanes(string path, IReadOnlyList<LaneTurns> lanes, bool isDisplaced)
    {
        if ((isDisplaced ? LanesOnDisplacedLeg(path) : ProblemOfLaneCount(path, lanes.Count)) is { } problem)
        {
            faults.Add(path, problem);
            return;
        }

        const LaneTurns AnyTurn = LaneTurns.Turn | LaneTurns.Through | LaneTurns.Curb;
        static bool IsMarking(LaneTurns lane) => lane != LaneTurns.None && (lane & ~AnyTurn) == 0;
        string Letters(int place) => $"\"{lanes[place].Letters(drivingSide)}\"";
        for (int place = 0; place < lanes.Count; place++)
        {
            string own = $"{path}[{place}]";
            if (!IsMarking(lanes[place]))
            {
                faults.Add(own, $"{own} is {lanes[place]}; it must be one or more of Turn, Through and Curb.");
            }
            else if (place > 0 && IsMarking(lanes[place - 1]) && LaneLetters.Cross(lanes[place - 1], lanes[place]))
            {
                faults.Add(own, CrossingLanes(path, place, Letters(place - 1), Letters(place), drivingSide));
            }
        }
    }

    private void CheckTraffic(Traffic traffic)
    {
        faults.Number("traffic.saturationFlow", traffic.SaturationFlow, Bounds.SaturationFlow);
        faults.Number("traffic.turnSaturationFlow", traffic.TurnSaturationFlow, Bounds.SaturationFlow);
        faults.Number("traffic.jamSpacing", traffic.JamSpacing, Bounds.JamSpacing);
        faults.Number("traffic.startUpLostTime", traffic.StartUpLostTime, Bounds.FewSeconds);
        faults.Number("traffic.greenExtension", traffic.GreenExtension, Bounds.FewSeconds);
        faults.Number("traffic.headwayVariation", traffic.HeadwayVariation, Bounds.Share);
        faults.Number("traffic.speedVariation", traffic.SpeedVariation, Bounds.SpeedVariation);
        faults.Number("traffic.blockingShare", traffic.BlockingShare, Bounds.Share);
        faults.Number("traffic.heavyShare", traffic.HeavyShare, Bounds.Share);
        faults.Number("traffic.walkingSpeed", traffic.WalkingSpeed, Bounds.WalkingSpeed);
        faults.Number("traffic.cyclingSpeed", traffic.CyclingSpeed, Bounds.CyclingSpeed);
    }

    private void CheckSignals(SignalLimits signals)
    {
        // The default limits follow a fixed cycle, and its fault is not theirs too.
        bool isCycleGood = faults.Number("signals.cycle", signals.Cycle, Bounds.Cycle);
        if (isCycleGood || signals.MinCycle != signals.Cycle)
        {
            faults.Number("signals.minCycle", signals.MinCycle, Bounds.Cycle);
        }

        if (isCycleGood || signals.MaxCycle != signals.Cycle)
        {
            faults.Number("signals.maxCycle", signals.MaxCycle, Bounds.Cycle);
        }

        faults.Number("signals.minGreen", signals.MinGreen, Bounds.WithinCycle);
        faults.Number("signals.walk", signals.Walk, Bounds.Walk);
        CheckPhase("signals", new PhaseOverride(signals.MinSplit, signals.MaxSplit, signals.Yellow, signals.AllRed));
        foreach (var (name, phase) in signals.Phases.OrderBy(phase => phase.Key, StringComparer.Ordinal))
        {
            if (faults.Required($"signals.phases.{name}", phase))
            {
                CheckPhase($"signals.phases.{name}", phase);
            }
        }
    }

    private void CheckPhase(string path, PhaseOverride phase)
    {
        faults.Number($"{path}.minSplit", phase.MinSplit, Bounds.MinSplit);
        faults.Number($"{path}.maxSplit", phase.MaxSplit, Bounds.MaxSplit);
        faults.Number($"{path}.yellow", phase.Yellow, Bounds.FewSeconds);
        faults.Number($"{path}.allRed", phase.AllRed, Bounds.FewSeconds);
    }

    private void CheckTwoStep(TwoStepSettings twoStep)
    {
        const string LaneUse = "twoStep.laneUse";
        int count = twoStep.LaneUse.IsDefault ? 0 : twoStep.LaneUse.Length;
        if (count != Limits.MaxLanes)
        {
            faults.Add(LaneUse, $"{LaneUse} has {count} entries; it needs {Limits.MaxLanes}, for one lane and up.");
        }

        for (int place = 0; place < count; place++)
        {
            faults.Number($"{LaneUse}[{place}]", twoStep.LaneUse[place], Bounds.LaneUse);
        }

        faults.Number("twoStep.linkStorage", twoStep.LinkStorage, Bounds.LinkStorage);
        faults.Number("twoStep.minBand", twoStep.MinBand, Bounds.WithinCycle);
    }
}
