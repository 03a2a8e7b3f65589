using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Studies;

/// <summary>
/// Demands after the scenario design of Hu, Rey, Mohajerpoor and Saberi, who do not publish theirs.
/// They come from a seed of their own, so the study's seed changes the vehicles alone.
/// </summary>
internal static class PaperDesign
{
    public const int FixedTotal = 4000;
    public const int FixedCount = 281;

    /// <summary>
    /// Table 2's means are Table 3's weighted 56 to 44. With the 29 scaled ones that are balanced, this makes 181 of
    /// 322.
    /// </summary>
    private const int BalancedCount = 152;

    /// <summary>3% and 34% of the total.</summary>
    private const int LeastVolume = 120;
    private const int MostVolume = 1360;

    private const long Seed = 322;

    /// <summary>The shares of capacity between which each pattern is scaled.</summary>
    private const double Lightest = 0.3;
    private const double Heaviest = 0.9;

    /// <summary>
    /// Shares of the south, north, east and west legs: all alike; one busy road; one busy direction on each road.
    /// </summary>
    private static readonly double[][] LegShares =
    [
        [0.25, 0.25, 0.25, 0.25],
        [0.325, 0.325, 0.175, 0.175],
        [0.325, 0.175, 0.325, 0.175],
    ];

    /// <summary>
    /// Patterns 1 to 10, numbered as in the paper: which leg shares, the share that turns, and the number of levels.
    /// </summary>
    private static readonly (int Legs, double Turning, int Levels)[] Patterns =
    [
        (0, 0.5, 4),
        (0, 0.3, 4),
        (0, 0.7, 4),
        (1, 0.5, 4),
        (1, 0.3, 4),
        (1, 0.7, 4),
        (2, 0.5, 4),
        (2, 0.3, 4),
        (2, 0.7, 4),
        (0, 0.8, 5),
    ];

    /// <summary>Through and turn of each leg, the north-south road first.</summary>
    private static readonly Movement[] Order =
    [
        Movement.NBT,
        Movement.NBR,
        Movement.SBT,
        Movement.SBR,
        Movement.WBT,
        Movement.WBR,
        Movement.EBT,
        Movement.EBR,
    ];

    public static ScenarioSet Scenarios(Site site)
    {
        var atFixedTotal = Enumerable.Range(1, FixedCount).Select(number => AtFixedTotal(site, number));
        var scaled = Enumerable.Range(1, Patterns.Length).SelectMany(pattern => Levels(site, pattern));
        Scenario[] all = [.. atFixedTotal, .. scaled];
        string description = $"{all.Length} demands after the design of Hu, Rey, Mohajerpoor and Saberi";
        return new ScenarioSet(StudyKind.Paper, description, all.Length, number => all[number - 1]);
    }

    public static bool IsBalanced(ScenarioRecord record) =>
        Math.Abs(2 * Order[..4].Sum(m => record.Volumes[(int)m]) - record.Total) < 0.5;

    public static string Roads(ScenarioRecord record) => IsBalanced(record) ? "balanced" : "imbalanced";

    /// <summary>
    /// The figure that shows a pattern: 4 for equal through and turning traffic, 5 for heavy through and 6 for heavy
    /// turning.
    /// </summary>
    public static int FigureOf(int pattern) =>
        Patterns[pattern - 1].Turning switch
        {
            < 0.5 => 5,
            > 0.5 => 6,
            _ => 4,
        };

    /// <summary>From 0 for a pattern's lightest scenario to 1 for its heaviest.</summary>
    public static double LevelOf(ScenarioRecord record)
    {
        int first = FixedCount + 1 + Patterns[..(record.Pattern!.Value - 1)].Sum(pattern => pattern.Levels);
        return (record.Number - first) / (Patterns[record.Pattern.Value - 1].Levels - 1.0);
    }

    private static Scenario AtFixedTotal(Site site, int number) =>
        number switch
        {
            // Figure 7 takes a balanced and an imbalanced scenario with as much turning as through traffic.
            1 => new Scenario(Pattern(1, FixedTotal)) { KeepsProfiles = true },
            BalancedCount + 1 => new Scenario(Pattern(4, FixedTotal)) { KeepsProfiles = true },
            _ => new Scenario(Drawn(site, number)),
        };

    private static IEnumerable<Scenario> Levels(Site site, int pattern)
    {
        double capacity = FixedTotal * SiteCapacity.FactorAtSignals(site, Pattern(pattern, FixedTotal));
        int levels = Patterns[pattern - 1].Levels;
        for (int level = 0; level < levels; level++)
        {
            double share = Lightest + (Heaviest - Lightest) * level / (levels - 1);
            double total = Math.Round(capacity * share / 100) * 100;
            yield return new Scenario(Pattern(pattern, total)) { Pattern = pattern };
        }
    }

    private static Demand Pattern(int pattern, double total)
    {
        var (legs, turning, _) = Patterns[pattern - 1];
        List<double> volumes = [];
        foreach (double legShare in LegShares[legs])
        {
            volumes.Add(Math.Round(total * legShare * (1 - turning), 6));
            volumes.Add(Math.Round(total * legShare * turning, 6));
        }

        return Of([.. volumes]);
    }

    /// <summary>
    /// Drawn again until every movement is within its bounds and some timing can carry it, as the paper says of its
    /// own.
    /// </summary>
    private static Demand Drawn(Site site, int number)
    {
        var random = RandomStream.Of(Seed, 0, number);
        while (true)
        {
            // An imbalanced scenario gives either road 60% to 75%.
            int imbalance = 0;
            if (number > BalancedCount)
            {
                int size = FixedTotal / 10 + random.NextIndex(FixedTotal * 15 / 100 + 1);
                int sign = 2 * random.NextIndex(2) - 1;
                imbalance = size * sign;
            }

            double[] northSouth = Road(FixedTotal / 2 + imbalance, ref random);
            double[] eastWest = Road(FixedTotal / 2 - imbalance, ref random);
            double[] volumes = [.. northSouth, .. eastWest];
            if (volumes.Max() <= MostVolume && SiteCapacity.FactorAtSignals(site, Of(volumes), site.MaxCycle) >= 1)
            {
                return Of(volumes);
            }
        }
    }

    /// <summary>Each of four movements has the least volume, and three random cuts divide the rest.</summary>
    private static double[] Road(int total, ref RandomStream random)
    {
        int rest = total - 4 * LeastVolume;
        int[] cuts = [0, random.NextIndex(rest + 1), random.NextIndex(rest + 1), random.NextIndex(rest + 1), rest];
        Array.Sort(cuts);
        return [.. cuts.Zip(cuts[1..], (from, to) => (double)LeastVolume + to - from)];
    }

    private static Demand Of(double[] volumes) => new(Order.Zip(volumes).ToDictionary());
}
