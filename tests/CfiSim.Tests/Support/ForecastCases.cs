using CfiSim.Capacity;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Tests.Support;

/// <summary>One storage under one plan: its predicted95 beside what the simulator found.</summary>
internal sealed record ForecastOutcome(
    TimingMethod Method,
    SiteLink Storage,
    double? Predicted95,
    int Reach95,
    double OverflowShare
)
{
    public bool Overflows => OverflowShare > 0.05;

    public bool IsForeseen => Predicted95 is not { } predicted || predicted > Storage.Spaces;
}

/// <summary>Seeded demands of 55% to 95% of capacity, on every built-in layout and both street sites.</summary>
internal static class ForecastCases
{
    private static readonly string[] Networks =
    [
        "paper", "full-cfi", "two-leg-cfi", "conventional", "arterial", "arterial-two-leg", "arterial-today", "tee",
        ReferenceCase.PathOf("street/town.json"), ReferenceCase.PathOf("street/arterial.json"),
    ];

    private static readonly TimingMethod[] Methods = [TimingMethod.Practice, TimingMethod.TwoStep, TimingMethod.LeastDelay];

    /// <summary>A third of the cases have a peak, and a third have trucks. Half have a cycle of 80 to 140 s.</summary>
    public static IEnumerable<ForecastOutcome> Outcomes(int number, int replications)
    {
        var random = new Random(number);
        var site = Site.Of(NetworkFile.Load(Networks[number % Networks.Length]));
        int? cycle = random.Next(2) == 0 ? site.Network.Signals.Cycle : Math.Max(site.MinCycle, 80 + 10 * random.Next(7));
        var demand = DemandOn(site, cycle, random);
        var method = Methods[random.Next(Methods.Length)];
        var options = new SimulationOptions { Replications = replications, Seed = number, Threads = 1 };
        var replicator = new Replicator(site);
        var plan = new Planner(replicator, demand, new() { Cycle = cycle, Simulation = options }).Time(method).Plan;
        var forecast = QueueForecast.Of(site, demand, plan, options)!;
        var simulated = replicator.Simulate(demand, plan, options).Storage;
        return
        [
            .. from link in site.Storages
            let measured = simulated[link.Name]
            select new ForecastOutcome(method, link, forecast[link], measured.Reach95, measured.OverflowShare.Mean),
        ];
    }

    private static Demand DemandOn(Site site, int? cycle, Random random)
    {
        double VolumeOf(Movement movement) =>
            !site.Has(movement) ? 0
            : (0.4 + random.NextDouble()) * site[movement].Kind switch
            {
                MovementKind.Through => 700,
                MovementKind.Turn => 300,
                _ => 120,
            };

        double? heavyShare = random.Next(3) == 0 ? 0.08 : null;
        double? peakHourFactor = random.Next(3) == 0 ? 0.9 : null;
        var pattern = new Demand(VolumeOf)
        {
            HeavyShares = [.. Movements.All.Select(_ => heavyShare)],
            PeakHourFactors = [.. Movements.All.Select(_ => peakHourFactor)],
            People = [.. Crossings.All.Select(crossing => site.Footpaths.ContainsKey(crossing.Leg()) ? 20.0 : 0)],
        };
        double toCapacity = SiteCapacity.FactorAtSignals(site, pattern, cycle ?? 100);
        return pattern.Scale(toCapacity * (0.55 + 0.4 * random.NextDouble()));
    }
}
