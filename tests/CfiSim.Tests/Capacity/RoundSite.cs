using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Capacity;

/// <summary>
/// Sites that are easy to work by hand. A lane carries 1,800 cars an hour of green, which is half a car a second. Two
/// lanes share their traffic evenly, and a split loses 4 s. Unless their keys say otherwise, legs are conventional,
/// with a turn bay, one through lane and no crosswalk.
/// </summary>
internal static class RoundSite
{
    public static Site With(string legs = "", string signals = "") =>
        Site.Of(
            Street.Network(
                $$"""
                "traffic": { "saturationFlow": 1800, "walkingSpeed": 1 }, "twoStep": { "laneUse": [1, 0.5] },
                "signals": { "yellow": 3, "allRed": 1, "minSplit": 10, {{signals}} },
                "legs": { "all": { "type": "conventional", "crosswalk": "none", "throughLanes": 1 }, {{legs}} }
                """
            )
        );

    /// <summary>A plan for a site with one signal, from its standard phases.</summary>
    public static Plan PlanOf(params (string Name, int Split)[] phases) =>
        new(
            phases.Sum(phase => phase.Split),
            [new(Signal.MainName, 0, phases.Select(phase => new PhaseTiming(phase.Name, phase.Split)))]
        );
}
