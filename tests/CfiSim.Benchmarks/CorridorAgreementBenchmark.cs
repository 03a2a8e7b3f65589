using System.Globalization;
using CfiSim.Files;
using CfiSim.Files.Sumo;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;

namespace CfiSim.Benchmarks;

/// <summary>
/// How near a corridor's delay and travel times come to SUMO's. An error is ours / (SUMO's − free-road loss) − 1. Name
/// some of the cases to run only those, a corridor file to run that, or two files for the second less the first on the
/// same seeds. "--seeds N" sets the number of SUMO's runs. "--no-people" takes them out of the files' demands, since
/// SUMO runs an actuated signal on fixed time if it has pedestrians.
/// </summary>
internal sealed class CorridorAgreementBenchmark() : Benchmark("corridor-agreement")
{
    private readonly string[] words = Environment.GetCommandLineArgs();
    private SimulationOptions options = new();
    private int seeds;

    public override void Run(bool quick)
    {
        string? givenSeeds = words.SkipWhile(word => word != "--seeds").ElementAtOrDefault(1);
        seeds = givenSeeds is not null ? int.Parse(givenSeeds, CultureInfo.InvariantCulture) : quick ? 1 : 10;
        options = new() { Replications = quick ? 2 : 200, Duration = TimeSpan.FromMinutes(quick ? 3 : 60) };
        Console.WriteLine($"Our simulator, {options.Replications} replications, against SUMO, {seeds} seeds, in s");

        string[] paths = [.. words.Where(word => word.EndsWith(".json", StringComparison.OrdinalIgnoreCase))];
        if (paths.Length > 0)
        {
            CompareFiles(paths);
            return;
        }

        var cases = CorridorCases.Fixed().Concat(CorridorCases.Variants()).Concat(CorridorCases.Extremes()).ToList();
        var named = cases.FindAll(each => words.Contains(each.Name));
        foreach (var (name, corridor) in named.Count > 0 ? named : cases.Take(quick ? 1 : cases.Count))
        {
            Compare(name, corridor);
        }
    }

    private static string Show(Estimate value) => $"{value.Mean:0.0} ± {value.HalfWidth ?? double.NaN:0.0}";

    private static string Error(double ours, double expected) => $"{ours / expected - 1:+0.0%;-0.0%;0.0%}";

    private static Corridor WithoutPeople(Corridor corridor)
    {
        static Demand OfVehicles(Demand demand) =>
            demand.PresentCrossings.Aggregate(demand, (left, crossing) => left.WithPeople(crossing, 0));

        var sites = corridor.Sites.Select(site => site with { Demand = OfVehicles(site.Demand) });
        return new Corridor(corridor.Road, sites);
    }

    private static void PrintDifference(Outcome first, Outcome second)
    {
        void Print(string what, string kind, Func<SumoRoadTrip, double> measure, double ours)
        {
            var differences = second.Sumo.Means(kind, measure).Zip(first.Sumo.Means(kind, measure), (b, a) => b - a);
            var sumo = Estimate.Of(differences.Where(double.IsFinite));
            double share = sumo.Mean / first.Sumo.Mean(kind, measure).Mean;
            Console.WriteLine($"  {what,-16}SUMO {Show(sumo)} ({share:+0.0%;-0.0%;0.0%}), ours {ours:0.0}");
        }

        Console.WriteLine("The second less the first, on the same seeds");
        Print("delay", SumoCorridor.AllTrips, trip => trip.Delay, second.Ours.Delay.Mean - first.Ours.Delay.Mean);
        foreach (string way in first.Ours.WholeRoad.Keys.Intersect(second.Ours.WholeRoad.Keys))
        {
            double ours = second.Ours.WholeRoad[way].TravelTime.Mean - first.Ours.WholeRoad[way].TravelTime.Mean;
            Print($"travel time {way}", way, trip => trip.TravelTime, ours);
        }
    }

    private void CompareFiles(string[] paths)
    {
        CorridorReading[] readings = [.. paths.Select(path => CorridorFile.Read(path))];
        var asRead = readings.Select(reading => reading.Corridor);
        Corridor[] corridors = [.. words.Contains("--no-people") ? asRead.Select(WithoutPeople) : asRead];

        // A pair must have the same periods to meet the same vehicles.
        options = options with { Duration = readings[0].CountedDuration ?? options.Duration };
        var warmUps = corridors.Select(each => CorridorPeriods.Checked(CorridorLayout.Of(each), options).WarmUp);
        options = options with { WarmUp = warmUps.Max() };

        Outcome[] outcomes = [.. paths.Zip(corridors, Compare)];
        foreach (string omission in corridors.Select(CorridorLayout.Of).SelectMany(SumoOmissions.Of).Distinct())
        {
            Console.WriteLine($"  {omission}");
        }
        if (outcomes is [var first, var second])
        {
            PrintDifference(first, second);
        }
    }

    private Outcome Compare(string name, Corridor corridor)
    {
        var layout = CorridorLayout.Of(corridor);
        var ours = new CorridorReplicator(layout).Simulate(CorridorRules.CheckedPlans(layout), options);
        var sumo = SumoCorridor.Runs(corridor, options, seeds);
        var free = SumoCorridor.OnFreeRoad(corridor, options, Math.Min(seeds, 4));
        void Print(string what, string kind, Func<SumoRoadTrip, double> measure, Estimate own)
        {
            var theirs = sumo.Mean(kind, measure);
            double loss = free.Mean(kind, trip => trip.Delay).Mean;
            Console.WriteLine(
                $"  {what,-16}{Show(own),13} for {Show(theirs),13} less {loss,4:0.0}: "
                    + $"{Error(own.Mean, theirs.Mean - loss),6}, "
                    + $"or {Error(own.Mean, theirs.Mean)} with nothing taken off"
            );
        }

        double spillback = ours.Midblocks.Select(midblock => midblock.SpillbackShare.Mean).DefaultIfEmpty().Max();
        Console.WriteLine($"{name}: spillback in up to {spillback:0%} of our cycles");
        Print("delay", SumoCorridor.AllTrips, trip => trip.Delay, ours.Delay);
        foreach (var (way, road) in ours.WholeRoad)
        {
            Print($"travel time {way}", way, trip => trip.TravelTime, road.TravelTime);
        }
        if (sumo.Unfinished > 0)
        {
            Console.WriteLine($"  {sumo.Unfinished} of SUMO's vehicles never arrived, so its figures are too low");
        }
        return new Outcome(ours, sumo);
    }

    private sealed record Outcome(CorridorResult Ours, SumoRuns Sumo);
}
