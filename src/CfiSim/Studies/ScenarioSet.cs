using CfiSim.Model;
using CfiSim.Simulation;
using static System.FormattableString;

namespace CfiSim.Studies;

/// <summary>The values are stored, and so never change.</summary>
internal enum StudyKind
{
    MonteCarlo = 1,
    Table = 2,
    Scale = 3,
    Paper = 4,
}

/// <summary>
/// A study's scenarios, numbered from 1. Each is made when asked for, from its number alone, so any order gives the
/// same ones.
/// </summary>
internal sealed record ScenarioSet(StudyKind Kind, string Description, int Count, Func<int, Scenario> At)
{
    public const int MaxCount = 1_000_000;

    private const long DemandPurpose = -501,
        VehiclePurpose = -502;

    /// <summary>The total of the one demand that a growth study scales, in veh/h. Null in other studies.</summary>
    public double? BaseTotal { get; private init; }

    public static ScenarioSet MonteCarlo(
        Demand mean,
        int count,
        double totalVariation,
        double movementVariation,
        long seed
    ) =>
        new(
            StudyKind.MonteCarlo,
            Invariant($"{count} random demands, varying by {totalVariation * 100:0.###}% in total ")
                + Invariant($"and {movementVariation * 100:0.###}% by movement"),
            count,
            number =>
            {
                var random = RandomStream.Of(seed, DemandPurpose, number);
                var day = new DayFactors(random, totalVariation, movementVariation);
                return Scaled(mean, movement => day.Common * day.Own(movement));
            }
        );

    public static ScenarioSet Table(IReadOnlyList<Demand> demands) =>
        new(
            StudyKind.Table,
            Invariant($"{demands.Count} demands from a table"),
            demands.Count,
            number => new(demands[number - 1])
        );

    public static ScenarioSet Scale(Demand demand, IReadOnlyList<double> factors) =>
        new(
            StudyKind.Scale,
            Invariant($"{factors.Count} levels of one demand, from {factors.Min()} to {factors.Max()} times"),
            factors.Count,
            number => Scaled(demand, _ => factors[number - 1])
        )
        {
            BaseTotal = demand.Total,
        };

    /// <summary>The seed of a scenario's vehicles. It has 48 bits, so that a spreadsheet shows all of it.</summary>
    public static long SeedOf(long studySeed, int number) =>
        (long)(RandomStream.Of(studySeed, VehiclePurpose, number).NextBits() >> 16);

    /// <summary>Volumes are rounded to what results.csv shows, so that a row of it can be run again exactly.</summary>
    private static Scenario Scaled(Demand demand, Func<Movement, double> factorOf) =>
        new(demand.WithVolumes(movement => Math.Round(demand[movement] * factorOf(movement), 6)));
}
