namespace CfiSim.Studies;

/// <summary>One plan over the finished scenarios. Shares are of those scenarios.</summary>
internal sealed record PlanSummary(
    string Name,
    Sample Delay,
    Sample DelayPerKm,
    Sample Queue,
    Sample Cycle,
    IReadOnlyList<StorageSummary> Storages
)
{
    /// <summary>The share in which it has the least delay. Plans that tie divide the win.</summary>
    public required double Wins { get; init; }

    public required double OverCapacity { get; init; }

    /// <summary>The share in which a displaced or exit storage overflows.</summary>
    public required double JunctionBlocked { get; init; }

    /// <summary>The share in which the model says that every storage fits.</summary>
    public required double ModelHolds { get; init; }

    /// <summary>The share in which no storage overflows.</summary>
    public required double SimulationHolds { get; init; }

    public required double BothHold { get; init; }

    /// <summary>The share in which its method missed a constraint or stopped early.</summary>
    public required double Warned { get; init; }

    /// <summary>
    /// Each storage's predicted reach and its simulated 95th percentile, in the first scenarios: as many as a chart can show.
    /// </summary>
    public required IReadOnlyList<(double Predicted, double Simulated)> Reaches { get; init; }
}

/// <summary>Folds one plan's records into its summary, keeping only the figures that percentiles need.</summary>
internal sealed class PlanTally(StudyHeader header, int plan)
{
    private const int MostReaches = 24_000;

    private readonly List<(double, double)> reaches = [];
    private readonly List<double> delays = [],
        delaysPerKm = [],
        queues = [],
        cycles = [];
    private readonly StorageSummary[] storages = [.. header.Storages.Select(storage => new StorageSummary(header, storage))];
    private double wins,
        overCapacity,
        blocked,
        modelHolds,
        simulationHolds,
        bothHold,
        warned;

    public void Add(ScenarioRecord scenario)
    {
        var record = scenario.Plans[plan];
        delays.Add(record.Delay);
        delaysPerKm.Add(record.DelayPerKm);
        queues.Add(record.Queue);
        cycles.Add(record.Cycle);
        foreach (var (summary, storage) in storages.Zip(record.Storages))
        {
            summary.Add(storage);
            if (storage.Predicted is { } predicted && reaches.Count * header.Plans.Length < MostReaches)
            {
                reaches.Add((predicted, storage.Reach95));
            }
        }

        bool fits = record.Storages.All(storage => storage.ModelHolds),
            holds = !record.Storages.Any(header.Overflows);
        wins += scenario.Plans.Any(other => other.Delay < record.Delay)
            ? 0
            : 1.0 / scenario.Plans.Count(other => other.Delay == record.Delay);
        overCapacity += record.IsOverCapacity ? 1 : 0;
        blocked += record.Storages.Where((_, i) => header.Storages[i].JoinsSignals).Any(header.Overflows) ? 1 : 0;
        modelHolds += fits ? 1 : 0;
        simulationHolds += holds ? 1 : 0;
        bothHold += fits && holds ? 1 : 0;
        warned += record.Warnings.Length > 0 ? 1 : 0;
    }

    public PlanSummary Summary() =>
        new(header.Plans[plan], new(delays), new(delaysPerKm), new(queues), new(cycles), storages)
        {
            Wins = wins / delays.Count,
            OverCapacity = overCapacity / delays.Count,
            JunctionBlocked = blocked / delays.Count,
            ModelHolds = modelHolds / delays.Count,
            SimulationHolds = simulationHolds / delays.Count,
            BothHold = bothHold / delays.Count,
            Warned = warned / delays.Count,
            Reaches = reaches,
        };
}
