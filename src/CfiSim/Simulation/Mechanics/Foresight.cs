namespace CfiSim.Simulation.Mechanics;

/// <summary>How far ahead of the clock a vehicle may book its move. An event is spent only where waiting could change the outcome.</summary>
internal enum Foresight : byte
{
    /// <summary>Nobody else enters the next lane.</summary>
    Full,

    /// <summary>Others enter it, but in other phases: once a green has begun, all of it can be booked.</summary>
    Green,

    /// <summary>It merges, or chooses by what is on the lanes when it gets there.</summary>
    None,
}

internal static class Foresights
{
    public static Foresight Of(LaneEnd from, LaneEnd[] onward)
    {
        var link = from.Lane.Link;
        var rivals = onward.SelectMany(next => next.Feeders).Where(feeder => feeder != from).Select(feeder => feeder.Lane.Link).ToList();
        bool merges = rivals.Any(rival => link.Signal is null || rival.GreenPhases.Intersect(link.GreenPhases).Any());
        bool chooses = onward.Length > 1 && !onward[0].Lane.Link.DrainsFreely;
        return merges || chooses ? Foresight.None
            : rivals.Count > 0 ? Foresight.Green
            : Foresight.Full;
    }
}
