using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Tests.Support;

/// <summary>
/// The corridors on which the simulator is set against SUMO. Their sites have format 2's drivers and junctions, and the
/// splits of the practice method.
/// </summary>
internal static class CorridorCases
{
    /// <summary>Four signals in town, with a green wave to the east and counts that do not balance.</summary>
    public static Corridor Town => InTown(lanes: 2, offsets: [0, 23, 57, 76]);

    /// <summary>A full CFI between two conventional signals, on a road of 72 km/h.</summary>
    public static Corridor Arterial
    {
        get
        {
            var neighbour = Conventional(lanes: 2, speed: 72, bay: 100);
            var cfi = new Network().WithLegs(leg =>
                leg with { Speed = 72, BayLength = 100, Crosswalk = Crosswalk.None }
            );
            return Along(
                At(0, neighbour, 120, 0, [90, 170, 70, 100, 160, 60, 110, 980, 90, 120, 900, 100]),
                At(600, cfi, 120, 30, [260, 700, 150, 240, 680, 130, 280, 760, 160, 250, 720, 170]),
                At(850, neighbour, 120, 72, [80, 150, 90, 110, 180, 70, 100, 930, 80, 90, 960, 110])
            );
        }
    }

    /// <summary>A block of 130 m. The first signal's platoon meets a red at the second, and does not fit.</summary>
    public static Corridor ShortBlock
    {
        get
        {
            var network = Conventional(lanes: 2, speed: 50, bay: 35);
            return Along(
                At(0, network, 100, 0, [50, 150, 60, 70, 140, 50, 50, 800, 60, 50, 560, 50]),
                At(130, network, 100, 35, [60, 170, 50, 60, 160, 60, 50, 810, 70, 50, 540, 60]),
                At(400, network, 100, 64, [50, 140, 50, 60, 150, 50, 60, 780, 60, 50, 560, 50])
            );
        }
    }

    /// <summary>These were fixed before any was run in SUMO.</summary>
    public static IEnumerable<(string Name, Corridor Corridor)> Fixed() =>
        [("town", Town), ("arterial", Arterial), ("short-block", ShortBlock)];

    /// <summary>Each differs from the town corridor in one way.</summary>
    public static IEnumerable<(string Name, Corridor Corridor)> Variants()
    {
        yield return ("no-offsets", InTown(lanes: 2, offsets: [0, 0, 0, 0]));
        yield return ("one-lane", InTown(lanes: 1, offsets: [0, 23, 57, 76]));
        yield return ("three-lanes", InTown(lanes: 3, offsets: [0, 23, 57, 76]));

        var (wide, narrow) = (Conventional(lanes: 3, speed: 50, bay: 60), Conventional(lanes: 2, speed: 50, bay: 60));
        var town = Town.Sites;
        CorridorSite Like(int site, double distance, Network network, int cycle, int offset) =>
            At(distance, network, cycle, offset, town[site].Demand);

        yield return ("lane-drop", Along(Like(0, 0, wide, 100, 0), town[1], Like(2, 470, wide, 100, 57)));
        yield return ("long-blocks", Along(town[0], Like(1, 1600, narrow, 100, 15), Like(2, 1600, narrow, 100, 30)));
        yield return (
            "half-cycle",
            Along(Like(0, 0, narrow, 150, 0), Like(1, 320, narrow, 75, 23), Like(2, 470, narrow, 150, 57))
        );
    }

    /// <summary>With few turns or none, so that one thing causes much of the delay.</summary>
    public static IEnumerable<(string Name, Corridor Corridor)> Extremes()
    {
        double[] straight = [0, 200, 0, 0, 200, 0, 0, 1400, 0, 0, 1400, 0];
        CorridorSite Passed(double distance, double speed, int offset) =>
            At(distance, Crossroads(speed, bay: 60), 80, offset, straight);

        yield return ("green-wave", Along(Passed(0, 72, 0), Passed(800, 72, 40), Passed(800, 72, 0)));
        yield return ("open-road", Along(Passed(0, 60, 0), Passed(2000, 60, 40)));

        var tight = Crossroads(speed: 50, bay: 30);
        yield return (
            "full-block",
            Along(
                At(0, tight, 90, 0, [0, 300, 120, 0, 300, 0, 0, 1100, 0, 0, 700, 0]),
                At(110, tight, 90, 40, [0, 700, 0, 0, 700, 0, 0, 1220, 0, 0, 700, 0])
            )
        );
    }

    /// <summary>Both roads have two through lanes each way.</summary>
    private static Network Crossroads(double speed, double bay)
    {
        var leg = Conventional(lanes: 2, speed, bay)[Compass.East] with { ApproachLength = 400 };
        return new Network().WithLegs(_ => leg);
    }

    /// <summary>The road's volumes are in step with its lanes.</summary>
    private static Corridor InTown(int lanes, int[] offsets)
    {
        double[] distances = [0, 320, 470, 260];
        double[][] volumes =
        [
            [70, 160, 60, 80, 150, 50, 80, 760, 70, 70, 600, 60],
            [50, 120, 70, 60, 130, 40, 90, 840, 90, 60, 560, 50],
            [90, 180, 50, 70, 170, 80, 70, 700, 80, 80, 640, 70],
            [60, 110, 40, 50, 120, 60, 60, 780, 60, 50, 590, 80],
        ];
        var network = Conventional(lanes, speed: 50, bay: 60);
        Demand DemandAt(int site) =>
            new(each => volumes[site][(int)each] * (each is Movement.EBT or Movement.WBT ? lanes / 2.0 : 1));

        var sites = distances.Select((distance, site) => At(distance, network, 100, offsets[site], DemandAt(site)));
        return Along([.. sites]);
    }

    /// <summary>The cross street has one through lane each way, at 50 km/h.</summary>
    private static Network Conventional(int lanes, double speed, double bay)
    {
        var street = new Leg { Type = LegType.Conventional, Crosswalk = Crosswalk.None, ApproachLength = 300 };
        var road = street with { ThroughLanes = lanes, Speed = speed, BayLength = bay };
        var network = new Network().WithLegs(_ => street with { ThroughLanes = 1 });
        return network.WithLeg(Compass.East, road).WithLeg(Compass.West, road);
    }

    /// <summary>The volumes are in the order of <see cref="Movement"/>.</summary>
    private static CorridorSite At(double distance, Network network, int cycle, int offset, double[] volumes) =>
        At(distance, network, cycle, offset, new Demand(movement => volumes[(int)movement]));

    /// <summary>The eastbound green at the main signal begins at the offset.</summary>
    private static CorridorSite At(double distance, Network network, int cycle, int offset, Demand demand)
    {
        var site = Site.Of(network);
        var plan = Practice.Time(site, demand, cycle);
        double shift = offset - GreenWindow.Of(plan, site[Movement.EBT].MainGroup)[0].Start;
        SignalTiming Shifted(SignalTiming own) => new(own) { ExactOffset = plan.Wrap(own.ExactOffset + shift) };

        var shifted = plan.Signals.Select(Shifted);
        return new CorridorSite("", network, demand) { Distance = distance, Plan = new Plan(cycle, shifted) };
    }

    private static Corridor Along(params CorridorSite[] sites) =>
        new(Road.EastWest, sites.Select((site, index) => site with { Name = $"{(char)('a' + index)}" }));
}
