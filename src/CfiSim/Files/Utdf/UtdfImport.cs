using CfiSim.Counts;
using CfiSim.Layouts;
using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Files.Utdf;

/// <summary>One signal of a Synchro model.</summary>
/// <param name="Id">Its node in the file.</param>
/// <param name="Network">A conventional site.</param>
/// <param name="Demand">With heavy shares, peak-hour factors and people.</param>
/// <param name="Plan">Its phases are named by their numbers.</param>
/// <param name="Notes">A sentence for each thing that was left out or assumed.</param>
internal sealed record UtdfImport(int Id, Network Network, Demand Demand, Plan Plan, IReadOnlyList<string> Notes)
{
    /// <exception cref="InputException">There is no such signal, or it is of a kind that has no site.</exception>
    public static UtdfImport Of(UtdfFile file, string? intersection)
    {
        var import = Of(UtdfSignal.Find(file, intersection), roadLegs: new Dictionary<string, Compass>());
        const string Alone = "Neighbouring signals are left out, so traffic arrives at random and not in platoons.";
        return import with { Notes = [.. import.Notes, Alone] };
    }

    /// <param name="signal">Has the records.</param>
    /// <param name="roadLegs">The leg that each approach from a neighbour must become, by its direction.</param>
    /// <exception cref="InputException">The signal is of a kind that has no site.</exception>
    public static UtdfImport Of(UtdfSignal signal, IReadOnlyDictionary<string, Compass> roadLegs)
    {
        var approaches = ImportedLegs.Of(signal, roadLegs);
        var columns = ImportedColumns.Of(signal, approaches);
        var demand = ImportedDemand.Of(signal, columns);
        var network = new ImportedNetwork(signal, approaches, columns).Read();
        var timing = new ImportedTiming(signal, network.Traffic);
        var movements = new MovementPhases(signal, columns, timing);
        var crosswalks = new CrosswalkPhases(signal, timing, movements);
        foreach (var approach in approaches.Where(approach => crosswalks.HasCrosswalk(approach, demand)))
        {
            network = network.WithLeg(approach.Side, network[approach.Side] with { Crosswalk = Crosswalk.Direct });
        }
        network = new ImportedLengths(signal, network, columns).Apply(approaches);

        var site = Site.Of(network);
        var groups = new PhaseGroups(site, timing);
        if (PlanRules.FirstFault(site, groups.Plan) is { } fault)
        {
            throw signal.Error($"has timing that cannot run: {fault.Problem}");
        }
        AddGroups(groups, site, demand, movements, crosswalks);
        demand = WithoutUnserved(signal, site, groups, crosswalks.WithCalls(groups, demand));
        var plan = groups.Plan;
        network = WithLimitsFor(WithPhasing(network, groups), plan);
        UtdfOmissions.Note(signal, columns, plan);
        return new UtdfImport(signal.Id, network, demand, plan, signal.Notes);
    }

    public UtdfImport Grown(double growth) => this with { Demand = Demand.Grown(growth) };

    /// <summary>Where two groups conflict, the one that is added first keeps its right of way.</summary>
    private static void AddGroups(
        PhaseGroups groups,
        Site site,
        Demand demand,
        MovementPhases movements,
        CrosswalkPhases crosswalks
    )
    {
        var signalled = site.Groups.Select(group => group.Movement).OfType<Movement>().Order();
        var byKind = signalled.ToLookup(movement => movement.Kind(DrivingSide.Right));
        foreach (var movement in byKind[MovementKind.Through].Concat(byKind[MovementKind.Turn]))
        {
            movements.AddAsNamed(groups, movement);
        }
        foreach (var leg in Compasses.All.Where(leg => site.Network[leg].HasCrosswalk))
        {
            crosswalks.Add(groups, leg, hasPeople: demand.PeopleOn(leg) > 0);
        }
        foreach (var movement in byKind[MovementKind.Curb])
        {
            movements.AddAsNamed(groups, movement);
        }
        foreach (var movement in signalled)
        {
            movements.AddWhereNeeded(groups, movement, hasTraffic: demand[movement] > 0);
        }
    }

    private static Demand WithoutUnserved(UtdfSignal signal, Site site, PhaseGroups groups, Demand demand)
    {
        double VolumeOf(Movement movement)
        {
            bool hasSignal = site.Groups.Any(group => group.Movement == movement);
            bool isStopped = hasSignal && !groups.PhasesOf($"{movement}").Any();
            if (demand[movement] == 0 || (site.Has(movement) && !isStopped))
            {
                return demand[movement];
            }
            string reason = isStopped ? "it conflicts with every phase" : "its approach has no lanes";
            signal.Note(Invariant($"{movement} ({demand[movement]:0.#} veh/h) is left out, since {reason}."));
            return 0;
        }
        double PeopleOn(Crossing crossing)
        {
            if (demand.PeopleOn(crossing) == 0 || groups.PhasesOf(GroupNames.CrosswalkOver(crossing.Leg())).Any())
            {
                return demand.PeopleOn(crossing);
            }
            signal.Note($"The people of {crossing} are left out, since their crosswalk conflicts with every phase.");
            return 0;
        }
        return ImportedDemand.WithPeople(demand.WithVolumes(VolumeOf), PeopleOn);
    }

    /// <summary>Each left turn keeps the kind of phasing that it has, and only crosswalks that walk are kept.</summary>
    private static Network WithPhasing(Network network, PhaseGroups groups)
    {
        foreach (var side in Compasses.All)
        {
            string left = $"{Movements.Of(side, MovementKind.Turn, DrivingSide.Right)}";
            TurnPhasing? phasing = (groups.Has(left, isPermitted: false), groups.Has(left, isPermitted: true)) switch
            {
                (true, true) => TurnPhasing.ProtectedPermitted,
                (true, false) => TurnPhasing.Protected,
                (false, true) => TurnPhasing.Permitted,
                _ => null,
            };
            var crosswalk = groups.PhasesOf(GroupNames.CrosswalkOver(side)).Any() ? Crosswalk.Direct : Crosswalk.None;
            network = network.WithLeg(side, network[side] with { TurnPhasing = phasing, Crosswalk = crosswalk });
        }
        return network;
    }

    /// <summary>Widens the usual limits to allow the plan, and the shortest cycle in which people can cross.</summary>
    private static Network WithLimitsFor(Network network, Plan plan)
    {
        var site = Site.Of(network);
        var usual = network.Signals;
        double cycle = NominalPlan.Of(site, plan).ExactCycle;
        int longest = Math.Max(Math.Max(usual.MaxCycle, site.MinCycle), (int)Math.Ceiling(cycle));
        var limits = usual with
        {
            MinCycle = Math.Min(usual.MinCycle, (int)cycle),
            MaxCycle = Math.Min(longest, Limits.MaxCycle),
            MaxSplit = longest > usual.MaxCycle ? longest : usual.MaxSplit,
        };
        return new Network(network) { Signals = limits };
    }
}
