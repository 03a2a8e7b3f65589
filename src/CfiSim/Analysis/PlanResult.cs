using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Analysis;

/// <summary>One plan on one site, and what the simulation showed. Immutable.</summary>
public sealed record PlanResult
{
    internal PlanResult(
        string name,
        Site site,
        Plan plan,
        ModelScore? model,
        SimulationResult simulation,
        IReadOnlyList<Warning> warnings
    )
    {
        (Name, Site, Plan) = (name, site, plan);
        (Model, Simulation, Warnings) = (model, simulation, warnings);
    }

    /// <summary>That of its method, its plan or its layout.</summary>
    public string Name { get; internal init; }

    /// <summary>Where it ran. Layouts that are compared have the longest approaches of any of them.</summary>
    public Network Network => Site.Network;

    /// <summary>What ran. If it runs free, it has the cycle and splits of its maximum greens.</summary>
    public Plan Plan { get; internal init; }

    /// <summary>Delays, and queues against their storage.</summary>
    public SimulationResult Simulation { get; internal init; }

    /// <summary>What each signal showed, by its name.</summary>
    public IReadOnlyDictionary<string, SignalResult> Signals =>
        Site.Signals.ToDictionary(signal => signal.Name, signal => new SignalResult(this, signal));

    /// <summary>
    /// By storage, the 95th-percentile queue that is predicted without simulating, in car spaces per lane. It is null
    /// over capacity, and for a plan that is not a fixed-time one.
    /// </summary>
    public IReadOnlyDictionary<string, double?> Predicted95 =>
        Site.Storages.ToDictionary(link => link.Name, link => Forecast?[link]);

    internal Site Site { get; init; }

    /// <summary>Its score by the paper's equations; null where they do not apply.</summary>
    internal ModelScore? Model { get; init; }

    /// <summary>From its method, or the limits that it breaks.</summary>
    internal IReadOnlyList<Warning> Warnings { get; init; }

    /// <summary>Null for a plan that the user gave.</summary>
    public TimingMethod? Method { get; internal init; }

    /// <summary>Each storage's predicted95; null unless the plan is a fixed-time one.</summary>
    internal QueueForecast? Forecast { get; init; }

    /// <summary>The paired difference from the recommended result; null for that one.</summary>
    public Difference? VersusBest { get; internal init; }

    /// <summary>By storage name, in an audit.</summary>
    public IReadOnlyDictionary<string, StorageAudit>? Audit { get; internal init; }

    /// <summary>In an audit, the share of replications that lock when one driver in five blocks junctions.</summary>
    public double? GridlockChance { get; internal init; }

    /// <summary>Whether any replication ended in a gridlock, so that its delay is only a lower bound.</summary>
    internal bool Locks => Simulation.GridlockShare > 0;

    /// <summary>Whether any movement has a degree of saturation above 1.</summary>
    internal bool IsOverCapacity => Simulation.Overall.DegreeOfSaturation > 1 + 1e-9;

    /// <summary>
    /// The share by which all demand can grow, when layouts are compared. Infinite when no demand meets a signal.
    /// </summary>
    public double? ReserveCapacity { get; internal init; }

    /// <summary>Null unless the result is part of a sizing.</summary>
    internal SizingStage? SizingStage { get; init; }

    /// <summary>The plan's, or else that of the main signal running free; null if that never came round.</summary>
    internal double? MeanCycle =>
        Plan.RunsFree ? Simulation.ActuatedSignals[Signal.MainName].MeanCycle : Plan.ExactCycle;

    internal double Delay => Simulation.Overall.Delay.Mean;

    internal double TravelTime => Simulation.Overall.TravelTime.Mean;

    /// <summary>The movement with the longest delay; null when no vehicle came.</summary>
    public Movement? WorstMovement =>
        Simulation.Arrived == 0 ? null : Simulation.Movements.MaxBy(pair => pair.Value.Delay.Mean).Key;

    internal StorageMeasures this[SiteLink storage] => Simulation.Storage[storage.Name];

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
    internal PhaseMeasures PhaseMeasures(Signal signal, string name)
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
    internal StoragePrediction? PredictionFor(SiteLink storage) => Model?.Storages[storage.Name];

    /// <summary>Whether predicted95 says that the storage's queue fits; null where there is no forecast.</summary>
    internal bool? ForecastHolds(SiteLink storage) =>
        Forecast is null ? null : PredictionTallies.ForecastFits(Forecast[storage], storage.Spaces);

    /// <summary>How the paper's constraint and predicted95 fared against the simulation, in these storages.</summary>
    internal PredictionTallies Predictions(params IEnumerable<SiteLink> storages) =>
        PredictionTallies.Sum(
            from link in storages
            select PredictionTallies.Of(PredictionFor(link)?.Holds, ForecastHolds(link), this[link].OverflowShare.Mean)
        );

    /// <summary>All the storages that break the limit, whether or not it applies to them, the worst first.</summary>
    internal IReadOnlyList<SiteLink> Overflowing(TimingOptions options) =>
        OverLimit(options with { OverflowScope = OverflowScope.All });

    /// <summary>The storages in the limit's scope that break it, the worst first.</summary>
    internal IReadOnlyList<SiteLink> OverLimit(TimingOptions options) =>
        [
            .. options
                .Limited(Site)
                .Where(link => !options.Allows(this[link].OverflowShare.Mean))
                .OrderByDescending(link => this[link].OverflowShare.Mean),
        ];
}
