using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Reads a leg's lane markings.</summary>
internal static class LegReader
{
    /// <summary>In the order of the file, which is from the middle of the road outwards.</summary>
    public static LaneTurns[] Lanes(JsonEntry entry, DrivingSide side)
    {
        var items = entry.Items();
        if (NetworkValues.ProblemOfLaneCount(entry.Path, items.Count) is { } problem)
        {
            throw entry.Error(problem);
        }
        LaneTurns[] lanes = [.. items.Select(item => Lane(item, side))];
        for (int i = 1; i < lanes.Length; i++)
        {
            if (LaneLetters.Cross(lanes[i - 1], lanes[i]))
            {
                string crossing = NetworkValues.CrossingLanes(entry.Path, i, items[i - 1].Shown, items[i].Shown, side);
                throw items[i].Error(crossing);
            }
        }
        return lanes;
    }

    private static LaneTurns Lane(JsonEntry item, DrivingSide side)
    {
        string letters = item.Text().Trim().ToUpperInvariant();
        if (letters.Length == 0 || !letters.All(LaneLetters.All.Contains))
        {
            throw item.Expected(
                "the turns that the lane allows, made of the letters L, T and R, such as \"L\" or \"TR\""
            );
        }
        var lane = LaneTurns.None;
        foreach (char letter in letters)
        {
            lane |= LaneLetters.KindOf(letter, side).Only();
        }
        return lane;
    }
}
