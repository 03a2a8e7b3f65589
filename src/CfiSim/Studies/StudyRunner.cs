using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;
using static System.FormattableString;

namespace CfiSim.Studies;

/// <summary>Runs the scenarios that a store lacks, and keeps each as it finishes.</summary>
internal sealed class StudyRunner(Study study, StudyStore store)
{
    private readonly Replicator replicator = new(study.Site);

    public void Run(Shard shard, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        var numbers = Enumerable.Range(1, study.Scenarios.Count).Where(shard.Has);
        int[] missing = [.. numbers.Where(number => !store.Has(number))];
        int all = numbers.Count();
        int done = all - missing.Length;
        if (missing.Length == 0)
        {
            return;
        }

        // One thread a scenario, unless there are too few scenarios to go round.
        int threads = Math.Max(1, study.Options.Simulation.Threads / missing.Length);
        var oneAtATime = Partitioner.Create(missing.AsEnumerable(), EnumerablePartitionerOptions.NoBuffering);
        using var writer = store.NewWriter();
        progress?.Report((double)done / all);
        try
        {
            Parallel.ForEach(oneAtATime, study.Options.Simulation.Parallelism(cancellation), number =>
            {
                writer.Append(Evaluate(number, threads, cancellation));
                progress?.Report((double)Interlocked.Increment(ref done) / all);
            });
        }
        catch (AggregateException many)
        {
            // A full disk stops every thread for the one reason.
            ExceptionDispatchInfo.Throw(many.Flatten().InnerExceptions[0]);
        }

        writer.Flush();
    }

    /// <summary>As in "main 0: north-south 30, east-west 30; south 49: crossover 26, exit 34".</summary>
    private static string Describe(Plan plan)
    {
        string OffsetOf(SignalTiming signal) => plan.RunsFree ? "free" : Invariant($"{plan.Wrap(signal.ExactOffset)}");
        string TimeOf(PhaseTiming phase) =>
            Invariant($"{phase.Name} {(plan.RunsFree ? phase.MaxGreen : phase.ExactSplit)}");
        return string.Join(
            "; ",
            plan.Signals.Select(signal =>
                $"{signal.Name} {OffsetOf(signal)}: {string.Join(", ", signal.Phases.Select(TimeOf))}")
        );
    }

    private static MovementRecord? Record(SimulationResult result, Movement movement, bool keepsProfiles) =>
        result.Movements.GetValueOrDefault(movement) is { } measures
            ? new(
                measures.Delay.Mean,
                measures.DelayPerKm.Mean,
                keepsProfiles ? [.. result.Intervals.Select(interval => interval.MovementDelays[movement].Mean)] : null
            )
            : null;

    private ScenarioRecord Evaluate(int number, int threads, CancellationToken cancellation)
    {
        var scenario = study.Scenarios.At(number);
        var simulation = study.Options.Simulation with
        {
            Seed = ScenarioSet.SeedOf(study.Options.Simulation.Seed, number),
            Threads = threads,
        };
        var planner = new Planner(replicator, scenario.Demand, study.Options with { Simulation = simulation });
        TimedPlan[] plans =
        [
            .. study.Methods.Select(method => planner.Time(method, null, cancellation)),
            .. study.Plans.Select(plan => new TimedPlan(plan.Plan, [])),
        ];
        SimulationResult Simulate(int plan, SimulationOptions options) =>
            replicator.Simulate(scenario.Demand, plans[plan].Plan, options, null, cancellation);

        var results = Precision.Meet([.. plans.Select((_, plan) => Simulate(plan, simulation))], simulation, Simulate);
        var records = plans.Zip(results, (timed, result) => Record(scenario, timed, result));
        return new ScenarioRecord(
            store.Identity,
            StudyHeader.ThisVersion,
            number,
            simulation.Seed,
            [.. Movements.All.Select(m => scenario.Demand[m])],
            scenario.Pattern,
            [.. records]
        );
    }

    private PlanRecord Record(Scenario scenario, TimedPlan timed, SimulationResult result)
    {
        var overall = result.Overall;
        bool modelApplies = PaperModel.Applies(study.Site, scenario.Demand, timed.Plan);
        var forecast = QueueForecast.Of(study.Site, scenario.Demand, timed.Plan, study.Options.Simulation);
        var model = modelApplies ? PaperModel.Score(study.Site, scenario.Demand, timed.Plan) : null;
        var people = result.AllPeople is { Count: > 0 } ? result.AllPeople : null;
        bool isImprecise = study.Options.Simulation.Precision is { } share && !Precision.IsMet(overall.Delay, share);
        string[] imprecision = isImprecise ? [StoredNotes.PrecisionMissed(result)] : [];
        int cycle = timed.Plan.RunsFree
            ? (int)Math.Round(result.ActuatedSignals[Signal.MainName].MeanCycle ?? 0)
            : timed.Plan.Cycle;
        return new PlanRecord(
            cycle,
            Describe(timed.Plan),
            overall.Delay.Mean,
            overall.Delay.HalfWidth,
            overall.DelayPerKm.Mean,
            overall.Queue.Mean,
            overall.Queue.HalfWidth,
            overall.Stops.Mean,
            overall.Throughput.Mean,
            overall.DegreeOfSaturation,
            $"{overall.LevelOfService}",
            [.. Movements.All.Select(movement => Record(result, movement, scenario.KeepsProfiles))],
            [
                .. from link in study.Site.Storages
                let predicted = model?.Storages[link.Name]
                let simulated = result.Storage[link.Name]
                select new StorageRecord(
                    predicted?.Predicted,
                    predicted?.Holds ?? false,
                    simulated.Reach95,
                    simulated.ReachMax,
                    simulated.OverflowShare.Mean,
                    forecast?[link],
                    forecast is null ? null : PredictionTallies.ForecastFits(forecast[link], link.Spaces)
                ),
            ],
            [.. WarningFinder.Gridlock(result).Select(StoredNotes.Gridlock), .. timed.Warnings, .. imprecision],
            result.GridlockShare,
            people?.Delay.Mean,
            people?.Delay.HalfWidth,
            modelApplies
        );
    }
}
