using System.Numerics;

namespace CfiSim.Tests.Timing;

/// <summary>
/// Both steps at once, by trying every cycle of up to 63 s, every split and every offset. A green is a set of bits: the
/// seconds at which a vehicle that meets it passes the main signal.
/// </summary>
internal sealed partial class ExhaustiveSearch
{
    private static readonly string[] MainOrder =
    [
        "main.north-south-turn",
        "main.north-south",
        "main.east-west-turn",
        "main.east-west",
    ];

    /// <summary>The least excess of (6), (7) and (24), then the largest Σ min(μ, 1), and then Σμ + Σηb/C.</summary>
    public Aims Joint(int? fixedCycle)
    {
        var main = PhasesThatRun([.. Signals().Last().OrderBy(phase => Array.IndexOf(MainOrder, phase.Key))]);
        var best = Aims.Worst;
        int longest = fixedCycle ?? network.Signals.MaxCycle;
        for (int cycle = fixedCycle ?? network.Signals.MinCycle; cycle <= longest; cycle++)
        {
            var timings = AllLegs.Select(k => CrossoverTimings(k, cycle)).ToArray();
            void TryMain(int[] splits, Aims own)
            {
                var through = AllLegs.Select(k => GreenOf($"main.{Road(k)}", main, splits, 0)).ToArray();
                var turn = AllLegs.Select(k => GreenOf($"main.{TurnPhase(k)}", main, splits, 0)).ToArray();
                best = Better(best, own.Plus(BestCrossovers(timings, through, turn, cycle)));
            }

            if (timings.All(each => each.Count > 0))
            {
                ForAllSplits(main, cycle, TryMain);
            }
        }

        return best;
    }

    private static ulong GreenOf(string key, (string Key, Load[] Loads)[] phases, int[] splits, int shift)
    {
        int cycle = splits.Sum();
        int place = Array.FindIndex(phases, phase => phase.Key == key);
        ulong green = 0;
        for (int second = 0; place >= 0 && second < splits[place]; second++)
        {
            green |= 1UL << ((splits[..place].Sum() + second + shift) % cycle + cycle) % cycle;
        }

        return green;
    }

    /// <summary>A conventional leg has one timing, which stops nobody.</summary>
    private List<CrossoverTiming> CrossoverTimings(int k, int cycle)
    {
        if (!legs[k].IsDisplaced)
        {
            return [new(new Aims(0, 0, 0), ulong.MaxValue, ulong.MaxValue)];
        }

        var phases = PhasesThatRun(Signals().Single(signal => signal[0].Key == $"{Names[k]}.crossover"));
        var (inbound, outbound) = (Time(k, legs[k].TurnSpeed ?? legs[k].Speed), Time(k, legs[k].Speed));
        List<CrossoverTiming> timings = [];
        void AddOffsets(int[] splits, Aims aims)
        {
            for (int offset = 0; offset < cycle; offset++)
            {
                ulong bay = GreenOf($"{Names[k]}.crossover", phases, splits, offset + inbound);
                ulong exit = GreenOf($"{Names[k]}.exit", phases, splits, offset - outbound);
                timings.Add(new(aims, bay, exit));
            }
        }

        ForAllSplits(phases, cycle, AddOffsets);
        return timings;
    }

    private Aims BestCrossovers(List<CrossoverTiming>[] timings, ulong[] through, ulong[] turn, int cycle)
    {
        // Only the bands tie one crossover to another, so each keeps the timings that are best in the first two aims.
        var judged = AllLegs.Select(k => WithLinkExcess(k, timings[k], through, turn, cycle));
        var kept = judged.Select(BestInFirstTwoAims).ToArray();
        double total = AllLegs.Sum(k => Through(k) + Turn(k));
        double minBand = network.TwoStep.MinBand;
        double WeightOf(double flow) => flow > 0 ? flow / total / cycle : 0;
        int BandOf(ulong green)
        {
            int width = 0;
            for (; green != 0 && width < cycle; width++)
            {
                green &= green >> 1 | (green & 1) << (cycle - 1);
            }

            return width < minBand ? 0 : width;
        }

        // The turns tie the crossovers in a ring. Each table holds leg k's μ and the bands that enter it, by its own
        // timing and its feeder's.
        double[][] Table(int k)
        {
            var (from, across) = (Feeder(k), (k + 2) % 4);
            var (turnWeight, throughWeight) = (WeightOf(Turn(from)), WeightOf(Through(across)));
            double[] Row(CrossoverTiming own)
            {
                double alone = own.Aims.Value + throughWeight * BandOf(through[across] & own.Exit);
                return [.. kept[from].Select(other => alone + turnWeight * BandOf(other.Bay & turn[from] & own.Exit))];
            }

            return [.. kept[k].Select(Row)];
        }

        List<int> ring = [AllLegs.MinBy(k => kept[k].Length)];
        while (ring.Count < 4)
        {
            ring.Add(AllLegs.Single(k => Feeder(k) == ring[^1]));
        }

        double most = MostAroundRing([.. ring.Select(Table)]);
        return new Aims(kept.Sum(each => each[0].Aims.Excess), kept.Sum(each => each[0].Aims.Bounded), most);
    }

    /// <summary>Each table is indexed by its own leg's timing, and then by that of the leg before it.</summary>
    private static double MostAroundRing(double[][][] tables)
    {
        static double MostOfSums(double[] a, double[] b)
        {
            double most = double.NegativeInfinity;
            for (int i = 0; i < a.Length; i++)
            {
                double sum = a[i] + b[i];
                most = sum > most ? sum : most;
            }

            return most;
        }

        double From(int first)
        {
            double[] second = [.. tables[1].Select(row => row[first])];
            double[] third = [.. tables[2].Select(row => MostOfSums(row, second))];
            double[] fourth = [.. tables[3].Select(row => MostOfSums(row, third))];
            return MostOfSums(tables[0][first], fourth);
        }

        return Enumerable.Range(0, tables[0].Length).Max(From);
    }

    private static CrossoverTiming[] BestInFirstTwoAims(List<CrossoverTiming> timings)
    {
        var best = timings.Select(timing => timing.Aims).Aggregate(Better);
        bool Ties(Aims aims) => aims.Excess <= best.Excess + Close && aims.Bounded >= best.Bounded - Close;
        return [.. timings.Where(timing => Ties(timing.Aims))];
    }

    /// <summary>Adds the excess of (24).</summary>
    private List<CrossoverTiming> WithLinkExcess(
        int k,
        List<CrossoverTiming> timings,
        ulong[] through,
        ulong[] turn,
        int cycle
    )
    {
        if (!legs[k].IsDisplaced)
        {
            return timings;
        }

        double RoomOf(int lanes) => network.TwoStep.LinkStorage ?? lanes * Spaces(legs[k].CrossoverDistance);
        double Over(double flow, ulong from, ulong to, double room)
        {
            var (stopped, all) = (BitOperations.PopCount(from & ~to), BitOperations.PopCount(from));
            return Math.Max(0, flow * cycle * stopped / Math.Max(1, all) - room);
        }

        var (displacedRoom, exitRoom) = (RoomOf(legs[k].TurnLanes), RoomOf(ExitLanes(k)));
        var (turning, straight, merged) = (Turn(k), Through((k + 2) % 4), Merged(k));
        ulong mergedGreen = (Turn(Feeder(k)) > 0 ? turn : through)[Feeder(k)];
        Aims ExcessOf(CrossoverTiming timing) =>
            new(
                Over(turning, timing.Bay, turn[k], displacedRoom)
                    + Over(straight, through[(k + 2) % 4], timing.Exit, exitRoom)
                    + Over(merged, mergedGreen, timing.Exit, exitRoom),
                0,
                0
            );
        return [.. timings.Select(timing => timing with { Aims = timing.Aims.Plus(ExcessOf(timing)) })];
    }

    private sealed record CrossoverTiming(Aims Aims, ulong Bay, ulong Exit);
}
