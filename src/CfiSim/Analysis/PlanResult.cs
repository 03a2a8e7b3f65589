using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>One plan on one site: what the paper's model says of it, and what the simulation showed.</summary>
/// <param name="Name">Its method, or its plan's or network's file.</param>
/// <param name="Site">Where it ran.</param>
/// <param name="Plan">What ran. If it runs free, it has the cycle and splits of its maximum greens.</param>
/// <param name="Model">Its score by the paper's equations; null where they do not apply.</param>
/// <param name="Simulation">Its measures.</param>
/// <param name="Warnings">From its method, or the limits that it breaks.</param>
internal sealed record PlanResult(
    string Name,
    Site Site,
    Plan Plan,
    ModelScore? Model,
    SimulationResult Simulation,
    IReadOnlyList<Warning> Warnings
)
{
    /// <summary>Null for a plan that the user gave.</summary>
    public TimingMethod? Method { get; init; }

    /// <summary>Each storage's predicted95; null unless the plan is a fixed-time one.</summary>
    public QueueForecast? Forecast { get; init; }

    /// <summary>The paired difference from the recommended result; null for that one.</summary>
    public Difference? VersusBest { get; init; }

    /// <summary>By storage name, in an audit.</summary>
    public IReadOnlyDictionary<string, StorageAudit>? Audit { get; init; }

    /// <summary>In an audit, the share of replications that lock when one driver in five blocks junctions.</summary>
    public double? GridlockChance { get; init; }

    /// <summary>Whether any replication ended in a gridlock, so that its delay is only a lower bound.</summary>
    public bool Locks => Simulation.GridlockShare > 0;

    /// <summary>
    /// The share by which all demand can grow, when layouts are compared. Infinite when no demand meets a signal.
    /// </summary>
    public double? ReserveCapacity { get; init; }

    /// <summary>Null unless the result is part of a sizing.</summary>
    public SizingStage? SizingStage { get; init; }

    /// <summary>The plan's, or else that of the main signal running free; null if that never came round.</summary>
    public double? MeanCycle => Plan.RunsFree ? Simulation.ActuatedSignals[Signal.MainName].MeanCycle : Plan.ExactCycle;

    public double Delay => Simulation.Overall.Delay.Mean;

    public double TravelTime => Simulation.Overall.TravelTime.Mean;

    /// <summary>The movement with the longest delay; null when no vehicle came.</summary>
    public Movement? WorstMovement =>
        Simulation.Arrived == 0 ? null : Simulation.Movements.MaxBy(pair => pair.Value.Delay.Mean).Key;

    public StorageMeasures this[SiteLink storage] => Simulation.Storage[storage.Name];

    /// <summary>Adds to a simulation what the models and the checks say of its plan.</summary>
    internal static PlanResult Of(
        string name,
        Site site,
        Demand demand,
        Plan plan,
        SimulationResult simulation,
        SimulationOptions options
    )
    {
        plan = NominalPlan.Of(site, plan);
        var model = PaperModel.Applies(site, demand, plan) ? PaperModel.Score(site, demand, plan) : null;
        Warning[] warnings = [.. PlanRules.Warnings(site, demand, plan).Select(text => new Warning.PlanMessage(text))];
        return new PlanResult(name, site, plan, model, simulation, warnings)
        {
            Forecast = QueueForecast.Of(site, demand, plan, options),
        };
    }

    /// <summary>Of the phases with this name together. At a fixed-time signal, they are as planned.</summary>
    public PhaseMeasures PhaseMeasures(Signal signal, string name)
    {
        var phases = Plan[signal].Phases.Index().Where(phase => phase.Item.Name == name).ToList();
        if (Simulation.ActuatedSignals.TryGetValue(signal.Name, out var actuated))
        {
            return actuated.OfPhases([.. phases.Select(phase => phase.Index)]);
        }
        double green = phases.Sum(phase => Math.Max(0, phase.Item.ExactSplit - signal.ClearanceOf(phase.Item).Total));
        return new PhaseMeasures(green, ServedShare: 1, GapOutShare: 0);
    }

    /// <summary>Null where the paper's equations do not apply.</summary>
    public StoragePrediction? PredictionFor(SiteLink storage) => Model?.Storages[storage.Name];

    /// <summary>Whether predicted95 says that the storage's queue fits; null where there is no forecast.</summary>
    public bool? ForecastHolds(SiteLink storage) =>
        Forecast is null ? null : PredictionTallies.ForecastFits(Forecast[storage], storage.Spaces);

    /// <summary>How the paper's constraint and predicted95 fared against the simulation, in these storages.</summary>
    public PredictionTallies Predictions(params IEnumerable<SiteLink> storages) =>
        PredictionTallies.Sum(
            from link in storages
            select PredictionTallies.Of(PredictionFor(link)?.Holds, ForecastHolds(link), this[link].OverflowShare.Mean)
        );

    /// <summary>The storages in the limit's scope that break it, the worst first.</summary>
    public IReadOnlyList<SiteLink> OverLimit(TimingOptions options) =>
        [
            .. options
                .Limited(Site)
                .Where(link => !options.Allows(this[link].OverflowShare.Mean))
                .OrderByDescending(link => this[link].OverflowShare.Mean),
        ];
}

/// <summary>One result less another, replication by replication.</summary>
internal sealed record Difference(Estimate Delay, Estimate Queue, Estimate TravelTime)
{
    public static Difference Between(SimulationResult first, SimulationResult second) =>
        new(
            first.Less(second, means => means.Delay),
            first.Less(second, means => means.Queue),
            first.Less(second, means => means.TravelTime)
        );
}
