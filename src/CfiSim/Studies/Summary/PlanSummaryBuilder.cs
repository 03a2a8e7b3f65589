namespace CfiSim.Studies;

/// <summary>Adds up one plan's records. Of each scenario it keeps only the figures that percentiles need.</summary>
internal sealed class PlanSummaryBuilder(StudyHeader header, int plan)
{
    private const int MostReaches = 24_000;

    private readonly List<(double, double)> reaches = [];
    private readonly List<(double, double)> forecastReaches = [];
    private readonly List<double> delays = [];
    private readonly List<double> delaysPerKm = [];
    private readonly List<double> peopleDelays = [];
    private readonly List<double> queues = [];
    private readonly List<double> cycles = [];
    private readonly StorageSummary[] storages =
        [.. header.Storages.Select(storage => new StorageSummary(header, storage))];
    private double wins;
    private double gridlockShares;
    private double overCapacity;
    private double blocked;
    private double modelled;
    private double modelHolds;
    private double simulationHolds;
    private double modelHoldsYetOverflows;
    private double warned;

    public void Add(ScenarioRecord scenario)
    {
        var record = scenario.Plans[plan];
        delays.Add(record.Delay);
        delaysPerKm.Add(record.DelayPerKm);
        queues.Add(record.Queue);
        cycles.Add(record.Cycle);
        if (record.PeopleDelay is { } peopleDelay)
        {
            peopleDelays.Add(peopleDelay);
        }

        foreach (var (summary, storage) in storages.Zip(record.Storages))
        {
            summary.Add(storage, record.HasModel);
            if (storage.Predicted is { } predicted && reaches.Count * header.Plans.Length < MostReaches)
            {
                reaches.Add((predicted, storage.Reach95));
            }

            if (storage.Predicted95 is { } forecast && forecastReaches.Count * header.Plans.Length < MostReaches)
            {
                forecastReaches.Add((forecast, storage.Reach95));
            }
        }

        bool isBeaten = scenario.Plans.Any(other => other.Rank.CompareTo(record.Rank) < 0);
        int plansThatTie = scenario.Plans.Count(other => other.Rank == record.Rank);
        wins += isBeaten ? 0 : 1.0 / plansThatTie;

        bool fits = record.HasModel && record.Storages.All(storage => storage.ModelHolds);
        bool holds = !record.Storages.Any(header.Overflows);
        overCapacity += record.IsOverCapacity ? 1 : 0;
        blocked += record.Storages.Where((_, i) => header.Storages[i].JoinsSignals).Any(header.Overflows) ? 1 : 0;
        modelled += record.HasModel ? 1 : 0;
        modelHolds += fits ? 1 : 0;
        simulationHolds += holds ? 1 : 0;
        modelHoldsYetOverflows += fits && !holds ? 1 : 0;
        gridlockShares += record.GridlockShare ?? 0;

        // A gridlock is stored as one of the warnings.
        int gridlockWarnings = record.GridlockShare > 0 ? 1 : 0;
        warned += record.Warnings.Length > gridlockWarnings ? 1 : 0;
    }

    public PlanSummary Build() =>
        new(header.Plans[plan], new(delays), new(delaysPerKm), new(queues), new(cycles), storages)
        {
            Wins = wins / delays.Count,
            GridlockShare = gridlockShares / delays.Count,
            OverCapacity = overCapacity / delays.Count,
            JunctionBlocked = blocked / delays.Count,
            PeopleDelay = peopleDelays.Count == 0 ? null : new Sample(peopleDelays),
            ModelApplies = modelled / delays.Count,
            ModelHolds = modelled == 0 ? null : modelHolds / modelled,
            SimulationHolds = simulationHolds / delays.Count,
            ModelHoldsYetOverflows = modelled == 0 ? null : modelHoldsYetOverflows / modelled,
            Warned = warned / delays.Count,
            Reaches = reaches,
            ForecastReaches = forecastReaches,
        };
}
