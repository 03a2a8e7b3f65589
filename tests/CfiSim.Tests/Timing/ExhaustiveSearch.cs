using CfiSim.Model;

namespace CfiSim.Tests.Timing;

/// <summary>
/// Both steps by trying every whole-second plan, from the network's raw values and the paper's numbering. Legs 0 to 3 are its
/// signals 1 to 4 (south, east, north, west); leg k's through movement is number 2k + 1 and its turn 2k + 2.
/// </summary>
internal sealed partial class ExhaustiveSearch(Network network, Demand demand)
{
    private const double Close = 1e-9;
    private static readonly int[] AllLegs = [0, 1, 2, 3];
    private static readonly string[] Names = ["south", "east", "north", "west"],
        Bounds = ["NB", "WB", "SB", "EB"];

    private readonly Leg[] legs = [.. Names.Select(name => network[Enum.Parse<Compass>(name, true)])];
    private readonly bool left = network.DrivingSide == DrivingSide.Left;

    /// <summary>The least excess of (6) and (7), then the largest Σ min(μ, 1), and then the largest Σμ.</summary>
    public Aims Step1(int? fixedCycle)
    {
        var best = Aims.Worst;
        for (int cycle = fixedCycle ?? network.Signals.MinCycle; cycle <= (fixedCycle ?? network.Signals.MaxCycle); cycle++)
        {
            var signals = Signals().Select(phases => BestSplits(phases, cycle)).ToArray();
            best = Better(best, new Aims(signals.Sum(s => s.Excess), signals.Sum(s => s.Bounded), signals.Sum(s => s.Value)));
        }

        return best;
    }

    /// <summary>The least excess of (24) under the plan's splits, and the largest Σηb that goes with it.</summary>
    public (double Excess, double Value) Step2(Plan plan)
    {
        int cycle = plan.Cycle;
        double total = AllLegs.Sum(k => Through(k) + Turn(k));
        bool[] Green(string signal, string phase, int shift)
        {
            var phases = plan.Signals.Single(s => s.Name == signal).Phases;
            var seconds = phases.SelectMany(p => Enumerable.Repeat(p.Name == phase, p.Split)).ToArray();
            return [.. Enumerable.Range(0, cycle).Select(t => seconds[((t - shift) % cycle + cycle) % cycle])];
        }

        // Every green is given by the second at which a vehicle that meets it passes the main signal.
        bool[] open = [.. Enumerable.Repeat(true, cycle)];
        bool[][] ByOffset(int k, string phase, int shift) =>
            legs[k].IsDisplaced ? [.. Enumerable.Range(0, cycle).Select(offset => Green(Names[k], phase, offset + shift))] : [open];
        var bay = AllLegs.Select(k => ByOffset(k, "crossover", Time(k, legs[k].TurnSpeed ?? legs[k].Speed))).ToArray();
        var exit = AllLegs.Select(k => ByOffset(k, "exit", -Time(k, legs[k].Speed))).ToArray();
        var through = AllLegs.Select(k => Green("main", Road(k), 0)).ToArray();
        var turn = AllLegs.Select(k => Green("main", TurnPhase(k), 0)).ToArray();

        double Over(int k, int lanes, double flow, bool[] a, bool[] b) =>
            Math.Max(
                0,
                flow * cycle * a.Where((green, t) => green && !b[t]).Count() / Math.Max(1, a.Count(green => green))
                    - (network.TwoStep.LinkStorage ?? lanes * Spaces(legs[k].CrossoverDistance))
            );
        double ExcessAt(int k, int offset) =>
            !legs[k].IsDisplaced
                ? 0
                : Over(k, legs[k].TurnLanes, Turn(k), bay[k][offset], turn[k])
                    + Over(k, ExitLanes(k), Through((k + 2) % 4), through[(k + 2) % 4], exit[k][offset])
                    + Over(k, ExitLanes(k), Merged(k), (Turn(Feeder(k)) > 0 ? turn : through)[Feeder(k)], exit[k][offset]);
        var excess = AllLegs.Select(k => Enumerable.Range(0, bay[k].Length).Select(offset => ExcessAt(k, offset)).ToArray()).ToArray();
        var least = excess.Select(byOffset => byOffset.Min()).ToArray();
        var allowed = AllLegs
            .Select(k => Enumerable.Range(0, bay[k].Length).Where(offset => excess[k][offset] <= least[k] + Close).ToArray())
            .ToArray();

        // The turns tie the crossovers in a ring. Each table holds what enters leg k, by its feeder's offset and its own.
        double[][] Table(int k)
        {
            int from = Feeder(k),
                across = (k + 2) % 4;
            var straight = allowed[k].Select(own => Through(across) * Band(open, through[across], exit[k][own])).ToArray();
            return
            [
                .. allowed[from]
                    .Select(other =>
                        allowed[k].Select((own, i) => straight[i] + Turn(from) * Band(bay[from][other], turn[from], exit[k][own])).ToArray()
                    ),
            ];
        }

        static double Via(double[] first, double[][] second, int end) => first.Select((value, middle) => value + second[middle][end]).Max();
        var ring = (left ? (int[])[1, 2, 3, 0] : [3, 2, 1, 0]).Select(Table).ToArray();
        double most = Enumerable
            .Range(0, allowed[0].Length)
            .Max(south =>
                Enumerable
                    .Range(0, allowed[2].Length)
                    .Max(north => Via(ring[0][south], ring[1], north) + Via(ring[2][north], ring[3], south))
            );
        return (least.Sum(), total > 0 ? most / total : 0);
    }

    private static Aims Better(Aims kept, Aims other)
    {
        if (!(Math.Abs(other.Excess - kept.Excess) <= Close))
        {
            return other.Excess < kept.Excess ? other : kept;
        }

        if (Math.Abs(other.Bounded - kept.Bounded) > Close)
        {
            return other.Bounded > kept.Bounded ? other : kept;
        }

        return other.Value > kept.Value ? other : kept;
    }

    private static bool HasTraffic((string Key, Load[] Loads) phase) => phase.Loads.Any(load => load.Flow > 0);

    private static string Road(int k) => k % 2 == 0 ? "north-south" : "east-west";

    private int Band(bool[] a, bool[] b, bool[] c)
    {
        int longest = 0,
            run = 0;
        for (int lap = 0; lap < 2; lap++)
        {
            for (int t = 0; t < a.Length; t++)
            {
                run = a[t] && b[t] && c[t] ? run + 1 : 0;
                longest = Math.Max(longest, run);
            }
        }

        longest = Math.Min(longest, a.Length);
        return longest < network.TwoStep.MinBand ? 0 : longest;
    }

    private Aims BestSplits((string Key, Load[] Loads)[] phases, int cycle)
    {
        var best = Aims.Worst;
        ForAllSplits(PhasesThatRun(phases), cycle, (_, aims) => best = Better(best, aims));
        return best;
    }

    private (string Key, Load[] Loads)[] PhasesThatRun((string Key, Load[] Loads)[] phases) =>
        phases.Any(HasTraffic) ? [.. phases.Where(phase => HasTraffic(phase) || HasMinimum(phase.Key))] : phases;

    private bool HasMinimum(string key) => network.Signals.Phases.GetValueOrDefault(key)?.MinSplit > 0;

    private void ForAllSplits((string Key, Load[] Loads)[] phases, int cycle, Action<int[], Aims> visit)
    {
        bool alone = phases.Length == 1;
        var tables = phases
            .Select(phase => Enumerable.Range(0, cycle + 1).Select(g => Judge(phase.Key, phase.Loads, g, cycle, alone)).ToArray())
            .ToArray();
        int[] splits = new int[phases.Length];
        void Try(int phase, int rest, double excess, double multiplier)
        {
            if (phase == phases.Length)
            {
                double counted = double.IsInfinity(multiplier) ? 0 : multiplier;
                visit(splits, new Aims(excess, Math.Min(counted, 1), counted));
                return;
            }

            for (int g = phase == phases.Length - 1 ? rest : 0; g <= rest; g++)
            {
                if (tables[phase][g] is { } entry)
                {
                    splits[phase] = g;
                    Try(phase + 1, rest - g, excess + entry.Excess, Math.Min(multiplier, entry.Multiplier));
                }
            }
        }

        Try(0, cycle, 0, double.PositiveInfinity);
    }

    /// <summary>(2) to (7) as printed, in ξ and φ. Null where (4) forbids the split. A phase that runs alone never ends.</summary>
    private (double Excess, double Multiplier)? Judge(string key, Load[] loads, int g, int cycle, bool alone)
    {
        var (limits, own) = (network.Signals, network.Signals.Phases.GetValueOrDefault(key));
        if (g < (own?.MinSplit ?? limits.MinSplit) || (g > (own?.MaxSplit ?? limits.MaxSplit) && !alone))
        {
            return null;
        }

        double delta =
            network.Traffic.StartUpLostTime
            + (own?.Yellow ?? limits.Yellow.Value)
            + (own?.AllRed ?? limits.AllRed.Value)
            - network.Traffic.GreenExtension;
        delta = alone ? 0 : delta;
        double xi = 1.0 / cycle,
            phi = g * xi,
            excess = 0,
            multiplier = double.PositiveInfinity;
        foreach (var (flow, lanes, s, z) in loads.Where(load => load.Flow > 0))
        {
            double q = network.TwoStep.LaneUse[lanes - 1] * flow;
            multiplier = Math.Min(multiplier, s * (phi - delta * xi) / q);
            if (z is not null && q < s - Close)
            {
                double queued = (1 - phi + delta * xi) * q / xi;
                excess += Math.Max(0, s / (s - q) * queued - z.Value) + Math.Max(0, (queued / (s - q) - phi / xi) * (s - q));
            }
        }

        return (excess, multiplier);
    }

    private IEnumerable<(string Key, Load[] Loads)[]> Signals()
    {
        double s = network.Traffic.SaturationFlow / 3600,
            turnS = network.Traffic.TurnSaturationFlow / 3600 ?? s;
        List<(string Phase, Load Load)> main = [];
        foreach (var (k, leg) in legs.Index())
        {
            var inBay = new Load(Turn(k), leg.TurnLanes, turnS, Spaces(leg.BayLength));
            double mouth = leg.BayLength + (leg.IsDisplaced ? leg.CrossoverDistance : 0);
            main.Add((Road(k), new Load(Through(k) + Curb(k), leg.ThroughLanes, s, Spaces(mouth))));
            main.Add((TurnPhase(k), leg.IsDisplaced ? inBay with { Room = null } : inBay));
            if (leg.IsDisplaced)
            {
                Load[] leaving = [new(Through((k + 2) % 4), ExitLanes(k), s, null), new(Merged(k), ExitLanes(k), s, null)];
                yield return [($"{Names[k]}.crossover", [inBay]), ($"{Names[k]}.exit", leaving)];
            }
        }

        yield return [.. main.GroupBy(entry => entry.Phase, (phase, all) => ($"main.{phase}", all.Select(entry => entry.Load).ToArray()))];
    }

    private int Time(int k, double speed) =>
        (int)Math.Round(legs[k].CrossoverDistance * 3.6 / speed, MidpointRounding.AwayFromZero);

    private string TurnPhase(int k) => Road(k) + (legs[k].IsDisplaced ? "" : "-turn");

    /// <summary>The leg whose turn leaves by leg k.</summary>
    private int Feeder(int k) => (k + (left ? 3 : 1)) % 4;

    private int ExitLanes(int k) => legs[k].ExitLanes ?? Math.Max(legs[(k + 2) % 4].ThroughLanes, legs[Feeder(k)].TurnLanes);

    private int Spaces(double length) => (int)((decimal)length / (decimal)network.Traffic.JamSpacing);

    private double Flow(int k, char turn) => demand[Enum.Parse<Movement>(Bounds[k] + turn)] / 3600;

    private double Through(int k) => Flow(k, 'T');

    private double Turn(int k) => Flow(k, left ? 'R' : 'L');

    private double Curb(int k) => legs[k].CurbTurn == CurbTurn.Shared ? Flow(k, left ? 'L' : 'R') : 0;

    private double Merged(int k) => Turn(Feeder(k)) + Curb((Feeder(k) + 2) % 4);

    public sealed record Aims(double Excess, double Bounded, double Value)
    {
        public static Aims Worst => new(double.PositiveInfinity, 0, 0);

        public Aims Plus(Aims other) => new(Excess + other.Excess, Bounded + other.Bounded, Value + other.Value);
    }

    /// <summary>Room is z at a movement's first signal, and null at a later one.</summary>
    private sealed record Load(double Flow, int Lanes, double Saturation, int? Room);
}
