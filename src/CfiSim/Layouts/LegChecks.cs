using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>Finds the legs from which no site can be laid out.</summary>
internal sealed class LegChecks(Network network, KeyPlaces places)
{
    private Cited AllLegs => places.Cite("", "legs");

    public IEnumerable<Fault> Faults()
    {
        var sides = Enum.GetValues<Compass>();
        Compass[] missing = [.. sides.Where(side => !network[side].Exists)];
        if (missing.Length > 1)
        {
            string names = Wording.List(missing.Select(Compasses.Name), "and");
            string problem = $"the {names} legs are \"none\", but an intersection needs three legs.";
            return [FaultOf(missing[1], "type", problem)];
        }

        List<Fault> faults = [];
        foreach (var side in sides.Except(missing))
        {
            faults.AddRange(LanesToNowhere(side));
            faults.AddRange(BypassWithoutSignal(side));
        }

        bool ReachesSignal(Compass side) =>
            Enum.GetValues<MovementKind>().Any(kind => LegLanes.Of(network, side).LanesFor(kind) > 0);
        if (!sides.Any(ReachesSignal))
        {
            faults.Add(places.Fault("no leg has a lane that leads to the signal.", AllLegs));
        }

        return faults;
    }

    private IEnumerable<Fault> LanesToNowhere(Compass side)
    {
        var possible = LegLanes.PossibleTurns(network, side);
        foreach (var (index, lane) in (network[side].Lanes ?? []).Index())
        {
            if ((lane & possible) == LaneTurns.None)
            {
                var missing = Compasses.All.First(other => !network[other].Exists);
                yield return FaultOf(
                    side,
                    "lanes",
                    $"lane {index + 1} of the {side.Name()} leg (\"{lane.Letters(network.DrivingSide)}\") leads only "
                        + $"to the {missing.Name()} leg, which is \"none\"."
                );
            }
        }
    }

    private IEnumerable<Fault> BypassWithoutSignal(Compass side)
    {
        var joined = Movements.Of(side, MovementKind.Curb, network.DrivingSide).To();
        if (network[side].CurbTurn == CurbTurn.BypassSignal
            && LegLanes.Of(network, side).HasBypass
            && !network[joined].IsDisplaced)
        {
            yield return FaultOf(
                side,
                "curbTurn",
                $"the {side.Name()} leg's \"bypass-signal\" needs the signal of the {joined.Name()} leg that it joins, "
                    + "but that leg has no crossover; write \"bypass-yield\"."
            );
        }
    }

    private Fault FaultOf(Compass side, string key, string problem) =>
        places.Fault(problem, places.OfLeg(side, key), AllLegs);
}
