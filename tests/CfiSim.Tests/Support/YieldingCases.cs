using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Tests.Support;

/// <summary>A small crossroads on a 90 s cycle, at which one kind of yielding can be seen alone.</summary>
internal static class YieldingCases
{
    public const int Cycle = 90;

    /// <summary>Northbound lefts yield for half the cycle.</summary>
    public static Plan Permitted { get; } = PlanOf(WithPermittedLeft(45), CrossRoad(45));

    /// <summary>The same, after 15 s of their own.</summary>
    public static Plan ProtectedPermitted { get; } =
        PlanOf(new PhaseTiming("left", 15) { Serves = ["NBL"] }, WithPermittedLeft(45), CrossRoad(30));

    /// <summary>Legs at 50 km/h, with one through lane and no crosswalk unless their keys say otherwise.</summary>
    public static Site Crossroads(string south, string east = "") =>
        ExportCases.SiteWith(
            $$"""
            "legs": {
              "all": {
                "type": "conventional", "speed": 50, "approachLength": 300, "lanes": ["T"], "crosswalk": "none"
              },
              "south": { {{south}} },
              "east": { {{east}} }
            }
            """
        );

    /// <summary>Northbound rights have a lane of their own, and turn over the east leg's crosswalk.</summary>
    public static Site RightOverCrosswalk() =>
        Crossroads(south: """ "lanes": ["T", "R"] """, east: """ "crosswalk": "direct" """);

    /// <summary>The east crosswalk walks with the northbound traffic, which has half the cycle.</summary>
    public static Plan WithWalk(double seconds) =>
        PlanOf(new PhaseTiming("main", 45) { Serves = ["NBT", "NBR", "PedE"], Walk = seconds }, CrossRoad(45));

    public static Demand Volumes(params (Movement Movement, double Volume)[] volumes) =>
        new(movement => volumes.Where(each => each.Movement == movement).Sum(each => each.Volume));

    public static Demand WithPedestriansEast(Demand demand, double perHour) =>
        ExportCases.WithPeople(demand, crossing => crossing == Crossing.PedE ? perHour : 0);

    private static PhaseTiming WithPermittedLeft(int split) =>
        new("main", split) { Serves = ["NBT", "SBT"], Permits = ["NBL"] };

    private static PhaseTiming CrossRoad(int split) => new("cross", split) { Serves = ["EBT", "WBT"] };

    private static Plan PlanOf(params PhaseTiming[] phases) => new(Cycle, [new(Signal.MainName, 0, phases)]);
}
