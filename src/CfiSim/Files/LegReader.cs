using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>
/// Reads the keys of a leg that are more than one word or number, and checks that the legs fit together.
/// </summary>
internal static class LegReader
{
    /// <summary>In the order of the file, which is from the middle of the road outwards.</summary>
    public static LaneTurns[] Lanes(JsonEntry entry, DrivingSide side)
    {
        var items = entry.Items();
        if (items.Count > Limits.MaxMarkedLanes)
        {
            throw entry.Error($"{entry.Path} has {items.Count} lanes; the limit is {Limits.MaxMarkedLanes}.");
        }
        LaneTurns[] lanes = [.. items.Select(item => Lane(item, side))];
        for (int i = 1; i < lanes.Length; i++)
        {
            if (LaneLetters.Cross(lanes[i - 1], lanes[i]))
            {
                string example = side == DrivingSide.Right ? "\"L\", \"T\", \"TR\"" : "\"R\", \"T\", \"LT\"";
                throw items[i].Error(
                    $"the markings of {entry.Path} cross: traffic from lane {i} ({items[i - 1].Shown}) would cut across "
                        + $"that from lane {i + 1} ({items[i].Shown}). List the lanes from the middle of the road "
                        + $"outwards, as in [{example}]."
                );
            }
        }
        return lanes;
    }

    /// <param name="entry">Keyed by "L", "T" and "R".</param>
    /// <param name="usual">For the turns that it leaves out.</param>
    /// <param name="side">Tells which letter is the curb turn.</param>
    /// <param name="flowOf">Reads one flow.</param>
    public static SaturationFlows Flows(
        JsonEntry? entry, SaturationFlows usual, DrivingSide side, Func<JsonEntry?, double?> flowOf)
    {
        entry?.Object([.. LaneLetters.All.Select(letter => $"{letter}")]);
        double? FlowOf(MovementKind kind) => flowOf(entry?[kind.Only().Letters(side)]) ?? usual[kind];
        return new SaturationFlows(FlowOf(MovementKind.Turn), FlowOf(MovementKind.Through), FlowOf(MovementKind.Curb));
    }

    /// <summary>Refuses legs from which no site can be laid out.</summary>
    public static void CheckTogether(JsonEntry? legs, Network network)
    {
        if (legs is null)
        {
            return;
        }
        JsonEntry KeyOf(Compass side, string key) => legs[side.Name()]?[key] ?? legs["all"]?[key] ?? legs;
        Compass[] missing = [.. Enum.GetValues<Compass>().Where(side => !network[side].Exists)];
        if (missing.Length > 1)
        {
            string names = Wording.List(missing.Select(Compasses.Name), "and");
            throw KeyOf(missing[1], "type").Error($"the {names} legs are \"none\", but an intersection needs three legs.");
        }
        foreach (var side in Enum.GetValues<Compass>().Except(missing))
        {
            CheckLanes(network, side, KeyOf(side, "lanes"));
            CheckBypassSignal(network, side, KeyOf(side, "curbTurn"));
        }
        if (!Compasses.All.Any(side =>
            Enum.GetValues<MovementKind>().Any(kind => LegLanes.Of(network, side).LanesFor(kind) > 0)))
        {
            throw legs.Error("no leg has a lane that leads to the signal.");
        }
    }

    private static LaneTurns Lane(JsonEntry item, DrivingSide side)
    {
        string letters = item.Text().Trim().ToUpperInvariant();
        if (letters.Length == 0 || !letters.All(LaneLetters.All.Contains))
        {
            throw item.Expected("the turns that the lane allows, made of the letters L, T and R, such as \"L\" or \"TR\"");
        }
        var lane = LaneTurns.None;
        foreach (char letter in letters)
        {
            lane |= LaneLetters.KindOf(letter, side).Only();
        }
        return lane;
    }

    private static void CheckLanes(Network network, Compass side, JsonEntry entry)
    {
        if (network[side].Lanes is not { } lanes)
        {
            return;
        }
        var possible = LegLanes.PossibleTurns(network, side);
        foreach (var (index, lane) in lanes.Index().Where(lane => (lane.Item & possible) == LaneTurns.None))
        {
            var missing = Compasses.All.First(other => !network[other].Exists);
            throw entry.Error(
                $"lane {index + 1} of the {side.Name()} leg (\"{lane.Letters(network.DrivingSide)}\") leads only to "
                    + $"the {missing.Name()} leg, which is \"none\"."
            );
        }
    }

    private static void CheckBypassSignal(Network network, Compass side, JsonEntry entry)
    {
        var joined = Movements.Of(side, MovementKind.Curb, network.DrivingSide).To();
        if (network[side].CurbTurn == CurbTurn.BypassSignal
            && LegLanes.Of(network, side).HasBypass
            && !network[joined].IsDisplaced)
        {
            throw entry.Error(
                $"the {side.Name()} leg's \"bypass-signal\" needs the signal of the {joined.Name()} leg that it joins, "
                    + "but that leg has no crossover; write \"bypass-yield\"."
            );
        }
    }
}
