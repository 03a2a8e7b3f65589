using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>Makes a site's signals and their standard phases, with the time that each phase needs.</summary>
/// <param name="network">What to build.</param>
/// <param name="draft">The same site before its signals knew their groups; null to build that draft.</param>
internal sealed class SignalBuilder(Network network, Site? draft)
{
    private readonly SignalLimits limits = network.Signals;
    private readonly Dictionary<SiteGroup, Clearance> clearances = ClearancesOf(network, draft);

    /// <summary>A phase that serves only people ends with the shortest yellow and all-red.</summary>
    private Clearance WithoutTraffic => SafeClearance.Shortest.With(limits.Yellow, limits.AllRed);

    /// <summary>The main signal first.</summary>
    public IReadOnlyList<Signal> Build()
    {
        var main = new StandardPhases(network);
        string[] atCrossover = [Phase.Crossover, Phase.Exit];
        var displaced = Compasses.All.Where(leg => network[leg].IsDisplaced);
        return
        [
            SignalOf(Signal.MainName, null, main.All, main.Sequence),
            .. displaced.Select(leg => SignalOf(leg.Name(), leg, atCrossover, atCrossover)),
        ];
    }

    private static Dictionary<SiteGroup, Clearance> ClearancesOf(Network network, Site? draft)
    {
        if (draft is null)
        {
            return [];
        }
        Clearance ClearanceOf(SiteGroup group) =>
            network.Signals is { Yellow: { } yellow, AllRed: { } allRed }
                ? new Clearance(yellow, allRed)
                : SafeClearance.Of(draft, group).With(network.Signals.Yellow, network.Signals.AllRed);
        return draft.Groups.ToDictionary(group => group, ClearanceOf);
    }

    private static int UpToSecond(double seconds) => (int)Math.Ceiling(seconds - 1e-9);

    private Signal SignalOf(string name, Compass? leg, IReadOnlyList<string> all, IReadOnlyList<string> sequence)
    {
        SiteGroup[] groups = [.. draft?.Groups.Where(group => group.Signal.Name == name) ?? []];
        Phase[] phases = [.. all.Select(phase => PhaseOf(name, phase, groups))];
        return new Signal(name, leg, phases, Phase.WithTimeToCross(phases[..sequence.Count]))
        {
            Clearances = groups.ToDictionary(group => group.Name, group => clearances[group]),
            ClearanceWithoutTraffic = WithoutTraffic,
            PermittedClearances = groups
                .Where(group => group.PermittedLight is not null)
                .ToDictionary(group => group.Name, WhenPermitted),
            NetStartUpLoss = network.Traffic.StartUpLostTime - network.Traffic.GreenExtension,
        };
    }

    private Clearance WhenPermitted(SiteGroup group)
    {
        bool isTurn = group.Movement?.Kind(network.DrivingSide) == MovementKind.Turn;
        var through = Movements.Of(group.Link.Leg.Opposite(), MovementKind.Through, network.DrivingSide);
        return clearances[clearances.Keys.FirstOrDefault(other => isTurn && other.Movement == through, group)];
    }

    private Phase PhaseOf(string signal, string name, SiteGroup[] signalsGroups)
    {
        var own = limits.OverrideOf(signal, name) ?? new PhaseOverride();
        SiteGroup[] groups = [.. signalsGroups.Where(group => group.GoesIn(name))];
        var ending = groups
            .Select(group => group.IsGreenIn(name) ? clearances[group] : WhenPermitted(group))
            .DefaultIfEmpty(WithoutTraffic);
        var clearance = Clearance.Covering([.. ending.Select(each => each.With(own.Yellow, own.AllRed))]);
        var (yellow, allRed) = clearance;
        double lostTime = network.Traffic.StartUpLostTime + yellow + allRed - network.Traffic.GreenExtension;
        int splitOfMinGreen = limits.MinGreen is { } green ? UpToSecond(green + yellow + allRed) : 0;
        int minSplit = Math.Max(own.MinSplit ?? limits.MinSplit ?? 0, splitOfMinGreen);

        var atSignal = draft?.Crosswalks.Where(crosswalk => crosswalk.Signal?.Name == signal) ?? [];
        SiteCrosswalk[] crosswalks = [.. atSignal.Where(crosswalk => crosswalk.GreenPhases.Contains(name))];
        var served = groups.Where(group => group.IsGreenIn(name)).Select(group => group.Name);
        var phase = new Phase(name, minSplit, own.MaxSplit ?? limits.MaxSplit, yellow, allRed, lostTime)
        {
            Groups = [.. served, .. crosswalks.Select(crosswalk => crosswalk.Name)],
            PermittedGroups = [.. groups.Where(group => !group.IsGreenIn(name)).Select(group => group.Name)],
            GivenYellow = own.Yellow,
            GivenAllRed = own.AllRed,
        };

        // A turn that people hold up still needs the shortest phase to itself.
        int splitOfHeldTurn = Math.Max(Math.Max(limits.MinSplit ?? 0, splitOfMinGreen), phase.ShortestSplit);
        int SplitToCross(SiteCrosswalk crosswalk) =>
            groups.Any(group => group.HeldBy == crosswalk)
                ? UpToSecond(crosswalk.Needs.UntilEmpty) + splitOfHeldTurn
                : UpToSecond(crosswalk.Needs.Total + CrossingTimes.BufferWithin(clearance));
        return phase with
        {
            MinSplit = Math.Max(phase.MinSplit, phase.ShortestSplit),
            HoldsTurn = groups.Any(group => group.HeldBy is { } holder && crosswalks.Contains(holder)),
            SplitsToCross = crosswalks.ToDictionary(crosswalk => crosswalk.Name, SplitToCross),
        };
    }
}
