using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using MathNet.Numerics.Statistics;

namespace CfiSim.Benchmarks;

/// <summary>The site and demands on which CfiSim is set against SUMO.</summary>
internal static class Standard
{
    /// <summary>A full CFI with the saturation flow and lost time of SUMO's default car.</summary>
    public static Site Site { get; } =
        Site.Of(
            new Network(Format1.Network)
            {
                Traffic = Format1.Traffic with
                {
                    SaturationFlow = 1977,
                    GreenExtension = 0.4,
                    HeadwayVariation = 0.1,
                },
            }
        );

    /// <summary>4,000 veh/h with no curb turns, which would pass no signal and cost next to nothing.</summary>
    public static Demand Demand { get; } =
        new(movement =>
            movement.Kind(DrivingSide.Right) switch
            {
                MovementKind.Turn => 400,
                MovementKind.Through => 600,
                _ => 0,
            }
        );

    public static Plan Plan { get; } = Practice.Time(Site, Demand);

    /// <summary>The median of some runs of the standard case.</summary>
    public static double SumoSeconds(int runs) =>
        Enumerable.Range(0, runs).Select(_ => Sumo.TimeOneRun(Site, Demand, Plan).TotalSeconds).Median();
}
