using CfiSim.Files.Sumo;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using static CfiSim.Tests.Support.YieldingCases;

namespace CfiSim.Benchmarks;

/// <summary>
/// Permitted lefts and crosswalks, in CfiSim and in its export. SUMO's drivers keep their own way of choosing gaps.
/// SUMO's vehicle delays are given less what its cars lose on an empty road.
/// </summary>
internal sealed class YieldingBenchmark() : Benchmark("yielding")
{
    /// <summary>In veh/h: more than any lane here can serve.</summary>
    private const double Saturating = 1300;

    private SimulationOptions options = new();
    private int seeds;
    private int seedsForCapacity;

    public override void Run(bool quick)
    {
        options = new() { Replications = quick ? 2 : 40, Duration = TimeSpan.FromMinutes(quick ? 6 : 60), Threads = 1 };
        seeds = quick ? 1 : 5;
        seedsForCapacity = quick ? 1 : 3;
        int cases = quick ? 1 : int.MaxValue;
        Console.WriteLine(
            $"CfiSim, {options.Replications} replications | SUMO, {seeds} seeds ({seedsForCapacity} for a capacity)"
        );

        var withBay = Crossroads(south: """ "lanes": ["L", "T"] """);
        var shared = Crossroads(south: """ "lanes": ["LT"] """);
        Lefts("Permitted left from a bay", withBay, Permitted, leftShare: 1, volume: 100, cases);
        Lefts("Protected-permitted left", withBay, ProtectedPermitted, leftShare: 1, volume: 200, cases);
        Lefts("Shared lane, a quarter turning left", shared, Permitted, leftShare: 0.25, volume: 280, cases);
        PedestrianDelay(cases);
        CostToRightTurn(cases);
        BuiltInSites(cases);
    }

    private static string Pair(double ours, double sumo) =>
        $"{ours:0} | {sumo:0} veh/h ({ours / sumo - 1:+0%;-0%;0%})";

    private static string Pair(Estimate ours, Estimate sumo, double sumoLoss = 0) =>
        $"{ours.Mean:0.0} ± {ours.HalfWidth:0.0} | {sumo.Mean - sumoLoss:0.0} ± {sumo.HalfWidth:0.0} s "
        + $"({ours.Mean / (sumo.Mean - sumoLoss) - 1:+0%;-0%;0%})";

    private SimulationResult Simulate(Site site, Demand demand, Plan plan) =>
        new Replicator(site).Simulate(demand, plan, options);

    private (double Ours, double Sumo) NorthboundCapacity(Site site, Demand demand, Plan plan)
    {
        Movement[] northbound = [.. demand.Present.Where(movement => movement.From() == Compass.South)];
        var ours = Simulate(site, demand, plan).Movements;
        var sumo = Enumerable
            .Range(1, seedsForCapacity)
            .Select(seed => Sumo.Served(site, demand, plan, options with { Seed = seed }));
        return (
            northbound.Sum(movement => ours[movement].Throughput.Mean),
            sumo.Average(served => northbound.Sum(movement => served[movement]))
        );
    }

    private void Lefts(string name, Site site, Plan plan, double leftShare, double volume, int cases)
    {
        Demand DemandOf(double northbound, double opposing) =>
            Volumes(
                (Movement.NBL, leftShare * northbound),
                (Movement.NBT, (1 - leftShare) * northbound),
                (Movement.SBT, opposing)
            );
        Console.WriteLine($"{name}: the lane's capacity, and the left's delay with {volume} veh/h in the lane");
        double loss = Sumo.FreeRoadLoss(site, Volumes((Movement.NBL, Saturating)), plan);
        foreach (int opposing in ((int[])[0, 200, 400, 600]).Take(cases))
        {
            var (ours, sumo) = NorthboundCapacity(site, DemandOf(Saturating, opposing), plan);
            string capacity = Pair(ours, sumo);

            var demand = DemandOf(volume, opposing);
            var ourDelay = Simulate(site, demand, plan).Movements[Movement.NBL].Delay;
            var sumoDelay = Sumo.Delays(site, demand, plan, seeds, options).Movements[Movement.NBL];
            Console.WriteLine($"  {opposing,3} veh/h opposing: {capacity}, {Pair(ourDelay, sumoDelay, loss)}");
        }
    }

    private void PedestrianDelay(int cases)
    {
        Console.WriteLine("The delay of 200 pedestrians an hour on one crosswalk");
        var site = RightOverCrosswalk();
        var demand = WithPedestriansEast(Volumes((Movement.NBR, 100)), 200);
        foreach (int walk in ((int[])[7, 16, 25]).Take(cases))
        {
            double formula = Math.Pow(Cycle - walk - Traffic.LateStart, 2) / (2 * Cycle);
            var ours = Simulate(site, demand, WithWalk(walk)).AllPeople!.Delay;
            var sumo = InSumo(site, demand, WithWalk(walk)).People;
            Console.WriteLine($"  A walk of {walk,2} s: {Pair(ours, sumo)}, and {formula:0.0} s by the formula");
        }
    }

    private void CostToRightTurn(int cases)
    {
        var site = RightOverCrosswalk();
        var plan = WithWalk(25);
        (double Ours, double Sumo) Capacity(double people) =>
            NorthboundCapacity(site, WithPedestriansEast(Volumes((Movement.NBR, Saturating)), people), plan);
        var alone = Capacity(people: 0);
        Console.WriteLine($"A right turn's capacity: {Pair(alone.Ours, alone.Sumo)} with nobody crossing");
        foreach (int people in ((int[])[50, 100, 200, 400]).Take(cases))
        {
            var (ours, sumo) = Capacity(people);
            Console.WriteLine($"  {people,3} people/h take {1 - ours / alone.Ours:0%} | {1 - sumo / alone.Sumo:0%}");
        }
    }

    private void BuiltInSites(int cases)
    {
        Console.WriteLine("The built-in sites, without their cyclists");
        foreach (string name in ((string[])["tee", "arterial", "arterial-two-leg", "arterial-today"]).Take(cases))
        {
            var (site, sample, plan) = ExportCases.BuiltIn(name);
            var demand = ExportCases.WithPeople(sample, each => each.IsByBicycle() ? 0 : sample.PeopleOn(each));
            var ours = Simulate(site, demand, plan);
            var sumo = InSumo(site, demand, plan);
            double loss = Sumo.FreeRoadLoss(site, ExportCases.WithPeople(demand, _ => 0), plan);
            Console.WriteLine(
                $"  {name}: vehicles {Pair(ours.Overall.Delay, sumo.Vehicles, loss)}, "
                    + $"pedestrians {Pair(ours.AllPeople!.Delay, sumo.People)}"
            );
        }
    }

    /// <summary>The mean delays of those who came after the warm-up.</summary>
    private (Estimate Vehicles, Estimate People) InSumo(Site site, Demand demand, Plan plan)
    {
        using var scratch = new Scratch();
        double warmUp = options.For(site).WarmUp.TotalSeconds;
        List<double> vehicles = [];
        List<double> people = [];
        for (int seed = 1; seed <= seeds; seed++)
        {
            SumoExport.Write(scratch.Folder, site, demand, plan, options with { Seed = seed });
            Sumo.Run(scratch.Folder);
            vehicles.Add(Sumo.Trips(scratch.Folder).Where(trip => trip.Due >= warmUp).Average(trip => trip.Delay));
            people.Add(Sumo.Walks(scratch.Folder).Where(walk => walk.Start >= warmUp).Average(walk => walk.Delay));
        }
        return (Estimate.Of(vehicles), Estimate.Of(people));
    }
}
