using CfiSim.Files.Sumo;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;
using MathNet.Numerics.Statistics;

namespace CfiSim.Benchmarks;

/// <summary>
/// Actuated, coordinated plans in CfiSim and on SUMO's NEMA controller, beside the same splits on fixed time. Both
/// tools run the same vehicles. SUMO's delays are given less what its cars lose on an empty road.
/// </summary>
internal sealed class ActuatedBenchmark() : Benchmark("actuated")
{
    public override void Run(bool quick)
    {
        var options = new SimulationOptions
        {
            Replications = quick ? 2 : 5,
            Duration = TimeSpan.FromMinutes(quick ? 6 : 60),
            Threads = 1,
        };
        List<(string Name, Site Site, Demand Demand, Plan Plan)> cases = [];
        var cfi = Site.Of(ExportCases.Town);
        foreach (double scale in quick ? (double[])[1] : [0.5, 0.75, 1])
        {
            cases.Add(("Full CFI", cfi, Standard.Demand.Scale(scale), Practice.Time(cfi, Standard.Demand)));
        }
        cases.Add(
            ("Eight phases", ActuatedCases.EightPhaseSite, ActuatedCases.EightPhaseDemand,
                ActuatedCases.EightPhaseFixedTime)
        );

        Console.WriteLine($"Delay in CfiSim | SUMO, on the same {options.Replications} sets of vehicles");
        foreach (var (name, site, demand, fixedTime) in cases)
        {
            var actuated = ActuatedCases.Actuated(fixedTime);
            double loss = Sumo.FreeRoadLoss(site, demand, fixedTime);
            Console.WriteLine($"{name}, {demand.Total:0} veh/h, a cycle of {fixedTime.Cycle} s");
            Console.WriteLine($"  actuated:   {Delays(site, demand, actuated, options, loss)}");
            Console.WriteLine($"  fixed time: {Delays(site, demand, fixedTime, options, loss)}");
            Console.WriteLine($"  processor time: {Cost(site, demand, actuated, fixedTime, quick)}");
            foreach (string omission in SumoOmissions.Of(site, demand, actuated))
            {
                Console.WriteLine($"  {omission}");
            }
        }
    }

    private static string Delays(Site site, Demand demand, Plan plan, SimulationOptions options, double loss)
    {
        var ours = new Replicator(site).Simulate(demand, plan, options).Overall.Delay;
        var sumo = Sumo.DelaysOnOurVehicles(site, demand, plan, options).Overall;
        return $"{ours.Mean:0.0} ± {ours.HalfWidth:0.0} | {sumo.Mean - loss:0.0} ± {sumo.HalfWidth:0.0} s "
            + $"({ours.Mean / (sumo.Mean - loss) - 1:+0.0%;-0.0%;0.0%})";
    }

    /// <summary>The two plans take turns, so that both meet the same load on the machine.</summary>
    private static string Cost(Site site, Demand demand, Plan actuated, Plan fixedTime, bool quick)
    {
        var replicator = new Replicator(site);
        var options = new SimulationOptions { Threads = 1, Replications = quick ? 2 : 30 };
        TimeSpan TimeOf(Plan plan) => ProcessorTime.Of(() => replicator.Simulate(demand, plan, options));
        double[] Ratios(int pairs) => [.. Enumerable.Range(0, pairs).Select(_ => TimeOf(actuated) / TimeOf(fixedTime))];

        // The first pairs only warm up the compiler.
        Ratios(quick ? 1 : 3);
        double[] ratios = Ratios(quick ? 1 : 7);
        return $"{ratios.Median():0.00} times that of fixed time "
            + $"(median of {ratios.Length} pairs, {ratios.Min():0.00} to {ratios.Max():0.00})";
    }
}
