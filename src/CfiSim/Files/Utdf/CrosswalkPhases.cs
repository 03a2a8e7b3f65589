using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Files.Utdf;

/// <summary>
/// Finds the legs that have crosswalks, and the phases that they walk with. UTDF says neither. A crosswalk walks with
/// the traffic whose right turn crosses it.
/// </summary>
internal sealed class CrosswalkPhases(UtdfSignal signal, ImportedTiming timing, MovementPhases movements)
{
    private readonly int[] pedestrianOnly = [.. new ColumnPhases(signal, ColumnPhases.Pedestrians).All];

    public bool HasCrosswalk(UtdfApproach approach, Demand demand) =>
        demand.PeopleOn(approach.Side) > 0
        || (TimedFor(approach.Side).Any() && signal.Links.Number("Crosswalk Width", approach.Direction) != 0);

    public void Add(PhaseGroups groups, Compass leg, bool hasPeople)
    {
        string name = GroupNames.CrosswalkOver(leg);
        bool TryAdd(int phase) => groups.TryAdd(phase, name, isPermitted: false);
        // Filtering by TryAdd adds the crosswalk to each phase that can take it.
        int[] added = [.. TimedFor(leg).Where(TryAdd)];
        if (added.Length > 0 || !hasPeople)
        {
            return;
        }
        foreach (int phase in Beside(leg).Concat(groups.Phases).Where(TryAdd).Take(1))
        {
            signal.Note($"{name} has people but no pedestrian timing, so it walks with phase {phase}.");
        }
    }

    /// <summary>Where a signal has calls and no pedestrians, each call is taken as one person.</summary>
    public Demand WithCalls(PhaseGroups groups, Demand demand)
    {
        double[] people = [.. demand.People];
        bool hasPedestrians = demand.PresentCrossings.Any(crossing => !crossing.IsByBicycle());
        foreach (var phase in timing.Phases)
        {
            bool Walks(Compass leg) => groups.PhasesOf(GroupNames.CrosswalkOver(leg)).Contains(phase.Number);
            Compass[] legs = [.. Compasses.All.Where(Walks)];
            double calls = phase.PedestrianCalls();
            if (legs.Length == 0 && phase.HasPedestrianTiming)
            {
                signal.Note($"The pedestrian timing of phase {phase.Name} is left out: no crosswalk can walk with it.");
            }
            if (calls > 0 && hasPedestrians)
            {
                signal.Note("PedCalls are left out, since the Peds push the buttons.");
            }
            if (legs.Length == 0 || calls == 0 || hasPedestrians)
            {
                continue;
            }
            foreach (int crossing in legs.Select(leg => (int)Crossings.OnFoot(leg)))
            {
                people[crossing] = Math.Max(people[crossing], Math.Round(calls / legs.Length, 2));
            }
            string names = Wording.List(legs.Select(GroupNames.CrosswalkOver), "and");
            signal.Note(Invariant($"The PedCalls of phase {phase.Name}, {calls} an hour, are the people on {names}."));
        }
        return ImportedDemand.WithPeople(demand, crossing => people[(int)crossing]);
    }

    /// <summary>The phases with pedestrian timing that a leg's crosswalk could walk with.</summary>
    private IEnumerable<int> TimedFor(Compass leg)
    {
        int[] timed = [.. timing.Phases.Where(phase => phase.HasPedestrianTiming).Select(phase => phase.Number)];
        int[] beside = [.. Beside(leg).Intersect(timed)];
        var withoutVehicles = timed.Except(Movements.All.SelectMany(movements.NamedFor));
        var inUse = pedestrianOnly.Intersect(timing.Phases.Select(phase => phase.Number));
        return inUse.Union(beside.Length > 0 ? beside : withoutVehicles);
    }

    /// <summary>Where no traffic runs on the crosswalk's side, as at a T, it walks with that of the other.</summary>
    private IReadOnlyList<int> Beside(Compass leg)
    {
        var approach = Movements.Into(leg, MovementKind.Curb, DrivingSide.Right).From();
        return movements.NamedFor(approach) is { Count: > 0 } own ? own : movements.NamedFor(approach.Opposite());
    }
}
