using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;

namespace CfiSim.Benchmarks;

/// <summary>How near our delays come to SUMO's. An error is (ours + free-road loss) / SUMO's − 1.</summary>
internal sealed class AgreementBenchmark() : Benchmark("agreement")
{
    public override void Run(bool quick)
    {
        var options = new SimulationOptions { Replications = quick ? 5 : 400 };
        AgainstReference("the street cases", ReferenceCase.Street, options, loss: 0);
        AgainstReference("more street cases", ReferenceCase.MoreStreet, options, loss: 0);
        AgainstReference("the simple cases", ReferenceCase.Simple, options, ReferenceCase.FreeRoadLoss);
        BayAndThroughQueue(seeds: quick ? 1 : 32);
        GreenRoad(approaches: quick ? [500] : [500, 2000], seeds: quick ? 1 : 6);
        AgainstExport(AgreementSites.Cases().Take(quick ? 1 : int.MaxValue), options, seeds: quick ? 1 : 4);
    }

    private static void AgainstReference(
        string name,
        IEnumerable<ReferenceCase> cases,
        SimulationOptions options,
        double loss
    )
    {
        Console.WriteLine($"Our simulator, {options.Replications} replications, against {name}");
        var errors = new Errors();
        foreach (var known in cases)
        {
            var ours = Simulator.Simulate(known.Site.Network, known.Demand, known.Plan, options);
            errors.Print(known.Name, known.Delay, known.MovementDelays, Plus(ours, loss));
        }
        errors.Summarise();
    }

    /// <summary>
    /// The approach on which a bay and a through queue block each other most, with the same vehicles in both.
    /// </summary>
    private static void BayAndThroughQueue(int seeds)
    {
        var (_, site, demand, plan) = AgreementSites.BayAndThroughQueue;
        var options = new SimulationOptions { Replications = seeds };
        var ours = Plus(Simulator.Simulate(site.Network, demand, plan, options), Sumo.FreeRoadLoss(site, demand, plan));
        var sumo = Sumo.DelaysOnOurVehicles(site, demand, plan, options);
        Console.WriteLine($"A bay and a through queue that block each other, on the same vehicles, {seeds} seeds");
        foreach (var movement in (Movement[])[Movement.SBL, Movement.SBT])
        {
            Console.WriteLine(
                $"  {movement} {ours.Movements[movement].Mean:0.0} for {sumo.Movements[movement].Mean:0.0} s"
            );
        }
    }

    /// <summary>Two lanes with no red, so that slow drivers cause all the delay.</summary>
    private static void GreenRoad(int[] approaches, int seeds)
    {
        Demand Northbound(double volume) => new(movement => movement == Movement.NBT ? volume : 0);

        Console.WriteLine($"A green road of two lanes, less SUMO's loss at 30 veh/h, {seeds} seeds");
        foreach (int approach in approaches)
        {
            var network = ReferenceCase.Street[0].Site.Network;
            var site = Site.Of(network.WithLegs(leg => leg with { ApproachLength = approach }));
            var green = ExportBenchmark.AlwaysGreen(site, Movement.NBT);
            double loneLoss = ExportBenchmark.LoneCarLoss(site, Movement.NBT, seeds);
            foreach (int volume in (int[])[600, 1500])
            {
                double ours = Simulator.Simulate(site.Network, Northbound(volume), green).Overall.Delay.Mean;
                double sumo = Sumo.Delays(site, Northbound(volume), green, seeds).Overall.Mean - loneLoss;
                Console.WriteLine($"  approach of {approach} m, {volume} veh/h: {ours:0.0} for {sumo:0.0} s");
            }
        }
    }

    private static void AgainstExport(
        IEnumerable<(string, Site, Demand, Plan)> cases,
        SimulationOptions options,
        int seeds
    )
    {
        Console.WriteLine(
            $"Our simulator, {options.Replications} replications, against our export in SUMO, {seeds} seeds"
        );
        var errors = new Errors();
        foreach (var (name, site, demand, plan) in cases)
        {
            double loss = Sumo.FreeRoadLoss(site, demand, plan);
            Delays Ours(SimulationOptions chosen) => Plus(Simulator.Simulate(site.Network, demand, plan, chosen), loss);
            var sumo = Sumo.Delays(site, demand, plan, seeds);
            double error = errors.Print(
                name,
                sumo.Overall.Mean,
                sumo.Movements.ToDictionary(pair => pair.Key, pair => pair.Value.Mean),
                Ours(options),
                $"{demand.Total:0} veh/h, SUMO ±{sumo.Overall.HalfWidth / sumo.Overall.Mean:0%}, free road {loss:0.0} s"
            );
            if (error > Errors.LargeMiss && seeds > 1)
            {
                var same = options with { Replications = seeds / 2 };
                var inSumo = Sumo.DelaysOnOurVehicles(site, demand, plan, same);
                double paired = Ours(same).Overall.Mean / inSumo.Overall.Mean - 1;
                Console.WriteLine($"    on the same vehicles in both: {paired:+0.0%;-0.0%}");
            }
        }

        errors.Summarise();
    }

    private static Delays Plus(SimulationResult result, double loss)
    {
        Estimate Raised(Measures measures) => new(measures.Delay.Mean + loss, measures.Delay.HalfWidth);
        var byMovement = result.Movements.ToDictionary(pair => pair.Key, pair => Raised(pair.Value));
        return new Delays(Raised(result.Overall), byMovement);
    }
}
