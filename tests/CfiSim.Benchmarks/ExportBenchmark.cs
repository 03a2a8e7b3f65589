using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;

namespace CfiSim.Benchmarks;

/// <summary>
/// How faithful the SUMO export is: to the values typed in, and to SUMO networks that were built apart from it.
/// </summary>
internal sealed class ExportBenchmark() : Benchmark("export")
{
    public override void Run(bool quick)
    {
        int count = quick ? 1 : int.MaxValue;
        ExportAgainstReference(ReferenceCase.Simple.Take(count), seeds: quick ? 1 : 2);
        Discharge(count);
        if (!quick)
        {
            DischargeWithInteriors();
            ExportAgainstStreet(seeds: 3);
        }
    }

    private static void ExportAgainstReference(IEnumerable<ReferenceCase> cases, int seeds)
    {
        Console.WriteLine($"Our export in SUMO, {seeds} seeds, against the simple cases");
        var errors = new Errors();
        foreach (var known in cases)
        {
            errors.Print(
                known.Name,
                known.Delay,
                known.MovementDelays,
                Sumo.Delays(ReferenceCase.SimpleSite, known.Demand, known.Plan, seeds)
            );
        }

        errors.Summarise();
    }

    private static void Discharge(int count)
    {
        Console.WriteLine("Saturation flow and lost time, as typed and as they come out in SUMO");
        (double Flow, double Speed, double Spacing, double Heavy)[] settings =
        [
            (1900, 50, 7.5, 0),
            (1500, 50, 7.5, 0),
            (2200, 50, 7.5, 0),
            (2700, 50, 7, 0),
            (1700, 30, 7.5, 0),
            (1900, 70, 7.5, 0),
            (1800, 50, 9, 0),
            (1900, 50, 7.5, 0.2),
        ];
        foreach (var (flow, speed, spacing, heavy) in settings.Take(count))
        {
            var network = new Network(Format1.Network)
            {
                Traffic = Format1.Traffic with
                {
                    SaturationFlow = flow,
                    JamSpacing = spacing,
                    HeavyShare = heavy,
                },
            }.WithLegs(leg => leg with { Speed = speed });
            double typed = flow / (1 + heavy * (Traffic.HeavyHeadways - 1));
            var found = Sumo.Discharge(network);
            Console.WriteLine(
                $"  {speed} km/h, {spacing,3} m, {heavy,3:0%} heavy: {typed:0} veh/h gives {found.Flow:0} "
                    + $"({found.Flow / typed - 1:+0.0%;-0.0%}), "
                    + $"{Site.Of(network).Main.Phases[0].LostTime:0.0} s gives {found.LostTime:0.0} s"
            );
        }
    }

    private static void DischargeWithInteriors()
    {
        Console.WriteLine("The same with junction interiors and a spread of speeds");
        var networks = ReferenceCase.Street.Select(known => known.Site.Network);
        foreach (var network in networks.DistinctBy(network => network.Name))
        {
            var traffic = network.Traffic;
            double lostTime = Site.Of(network).Main.Phases[0].LostTime;
            foreach (bool turning in (bool[])[false, true])
            {
                var withOneTurnLane = network.WithLegs(leg => leg with { TurnLanes = 1, BayLength = 150 });
                var found = Sumo.Discharge(withOneTurnLane, turning);
                Console.WriteLine(
                    $"  {network.Name}, {(turning ? "turn" : "through")}: {traffic.SaturationFlow:0} veh/h gives "
                        + $"{found.Flow:0} ({found.Flow / traffic.SaturationFlow - 1:+0.0%;-0.0%}), "
                        + $"{lostTime:0.0} s gives {found.LostTime:0.0} s"
                );
            }
        }
    }

    private static void ExportAgainstStreet(int seeds)
    {
        Console.WriteLine($"Our export in SUMO, {seeds} seeds and less a lone car's loss, against the street cases");
        foreach (var ofSite in ReferenceCase.Street.GroupBy(known => known.Site.Network.Name))
        {
            // The four legs are alike, and the cases have no curb turns.
            var site = ofSite.First().Site;
            double turnLoss = LoneCarLoss(site, Movement.NBL, seeds);
            double throughLoss = LoneCarLoss(site, Movement.NBT, seeds);
            foreach (var known in ofSite)
            {
                var demand = known.Demand;
                double turns = demand.Present.Where(m => site[m].Kind == MovementKind.Turn).Sum(m => demand[m]);
                double turnShare = turns / demand.Total;
                double loss = turnShare * turnLoss + (1 - turnShare) * throughLoss;
                double delay = Sumo.Delays(site, demand, known.Plan, seeds).Overall.Mean - loss;
                double error = delay / known.Delay - 1;
                Console.WriteLine(
                    $"  {ofSite.Key}, {known.Name}: {delay:0.0} for {known.Delay:0.0} s, {error:+0.0%;-0.0%;0.0%}"
                );
            }
        }
    }

    /// <summary>What SUMO's cars lose on one movement's trip at 30 veh/h, with its signals always green.</summary>
    public static double LoneCarLoss(Site site, Movement movement, int seeds)
    {
        var demand = new Demand(other => other == movement ? 30 : 0);
        return Sumo.Delays(site, demand, AlwaysGreen(site, movement), seeds).Overall.Mean;
    }

    public static Plan AlwaysGreen(Site site, Movement movement)
    {
        SignalTiming TimingOf(Signal signal)
        {
            var stop = site[movement].Links.FirstOrDefault(link => link.Signal == signal);
            string phase = stop?.GreenPhases[0] ?? signal.Phases[0].Name;
            return new SignalTiming(signal.Name, 0, [new PhaseTiming(phase, 60)]);
        }
        return new Plan(60, [.. site.Signals.Select(TimingOf)]);
    }
}
