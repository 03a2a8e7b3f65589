using CfiSim.Layouts;

namespace CfiSim.Reports;

/// <summary>One plan's worst queue in a stretch, and the second at which it looks worst.</summary>
internal sealed record WorstMoment(Spillback Spillback, int Time)
{
    /// <summary>Null when no measured cycle falls in the stretch.</summary>
    public static WorstMoment? Of(PlanReplay plan, Stretch stretch)
    {
        var inStretch = Spillback.All(plan.Result, plan.Recording).Where(each => each.Cycle.Within(stretch).Length > 0);
        return SeenOverflow(plan, stretch)
            ?? (inStretch.MaxBy(each => each.Severity) is { } fullest ? At(plan, fullest, stretch) : null);
    }

    /// <summary>When a vehicle stops furthest back in this storage and cycle.</summary>
    public static WorstMoment At(PlanReplay plan, Spillback spillback, Stretch stretch)
    {
        int time = plan.Fullest(spillback.Storage, spillback.Cycle.Within(stretch));
        return new WorstMoment(spillback, Math.Clamp(time, stretch.Start, stretch.End - 1));
    }

    /// <summary>
    /// A hold-up's wave can still be running up a long queue, and count towards the reach, cycles after the storage
    /// itself has cleared. So this takes the worst of the cycles in which the storage is seen to be full, and the
    /// longest hold-up in it. Null when no storage is seen to be full.
    /// </summary>
    public static WorstMoment? SeenOverflow(PlanReplay plan, Stretch stretch) =>
        (
            from spillback in Spillback.All(plan.Result, plan.Recording)
            where spillback.Overflows
            from holdup in plan.Holdups[spillback.Storage]
            let seen = holdup.Within(spillback.Cycle).Within(stretch)
            where seen.Length > 0
            orderby spillback.Severity descending, seen.Length descending
            select new WorstMoment(spillback, LastFull(spillback.Storage, seen))
        ).FirstOrDefault();

    /// <summary>
    /// The storage starts to empty before its hold-up ends, by the time that room takes to travel back along it.
    /// </summary>
    private static int LastFull(SiteLink storage, Stretch holdup)
    {
        int wave = (int)Math.Ceiling(Math.Max(0, storage.Spaces / storage.SaturationFlow - storage.TravelTime));
        return Math.Min(holdup.End - 1, Math.Max(holdup.Start + 1, holdup.End - 1 - wave));
    }
}
