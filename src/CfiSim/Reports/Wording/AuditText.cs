using System.Diagnostics;
using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Reports;

/// <summary>Says whether a plan passed its storage audit, and what would stop each overflow.</summary>
internal static class AuditText
{
    public static string Conclusion(Comparison comparison) =>
        $"{Overflows(comparison)} {Forecast(comparison.Recommended)}{Gridlock(comparison)}";

    /// <summary>Empty where there is no forecast, or no storage overflows.</summary>
    private static string Forecast(PlanResult result)
    {
        var tally = result.Predictions(result.Site.Storages).Forecast;
        if (tally.Overflowing == 0)
        {
            return "";
        }

        var missed = result.Site.Storages.Where(link => result.Predictions(link).Forecast.Missed > 0);
        string names = Wording.List(missed.Select(link => link.Name), "and");
        return tally.Missed == 0
            ? $"The forecast for random arrivals foresees every storage that overflows in {PredictionText.Limit}. "
            : $"The forecast for random arrivals misses the overflow in {names}. ";
    }

    private static string Gridlock(Comparison comparison)
    {
        double chance = comparison.Recommended.GridlockChance ?? 0;
        int runs = comparison.Options.Simulation.Replications;
        string outcome = chance == 0 ? "none" : $"{Math.Round(chance * runs).Show("0")} ({chance.Percent()})";
        return $"If one driver in five blocks junctions, gridlock comes in {outcome} of {runs} "
            + (runs == 1 ? "replication." : "replications.");
    }

    private static string Overflows(Comparison comparison)
    {
        var result = comparison.Recommended;
        var options = comparison.Options;
        var overflowing = result.OverLimit(options);
        string limit = $"{options.MaxOverflow.Percent()} of cycles";
        string storages = options.OverflowScope == OverflowScope.All ? "storages" : "displaced and exit storages";
        if (overflowing.Count == 0)
        {
            return $"{result.Name} passes: none of its {storages} overflows in more than {limit}.";
        }

        string[] missed = [.. overflowing.Select(link => link.Name).Where(name => result.Audit![name].IsDangerous)];
        string model =
            result.Model is null ? "The paper's model does not apply to actuated signals or turns that yield."
            : missed.Length == 0 ? "The paper's model predicts each of them."
            : $"The paper's model wrongly predicts that the queue fits in {Wording.List(missed, "and")}.";
        string verb = overflowing.Count == 1 ? "overflows" : "overflow";
        return $"{result.Name} fails: {overflowing.Count} of its {options.Limited(result.Site).Count()} {storages} "
            + $"{verb} in more than {limit}. {model}";
    }

    /// <summary>A few words for a table's cell.</summary>
    public static string Verdict(StorageAudit audit) =>
        (audit.ModelHolds, audit.SimulationHolds) switch
        {
            (true or null, true) => "holds",
            (null, false) => "overflows",
            (true, false) => "MODEL FITS, OVERFLOWS",
            (false, true) => "holds; model says no",
            (false, false) => "overflows, as predicted",
        };

    /// <summary>Null when the storage holds its queue, or the result was not audited.</summary>
    public static string? RemedyFor(PlanResult result, SiteLink storage) =>
        result.Audit?[storage.Name].Remedy switch
        {
            null => null,
            Remedy.MoreCapacity => "It is over capacity, so no length is enough: it needs more green or another lane.",
            Remedy.MoreCapacityElsewhere elsewhere =>
                $"Its traffic ({Wording.List(elsewhere.Movements, "and")}) is over capacity at another signal. "
                    + "Fix that first, and audit again.",
            Remedy.MoreStorage more => Describe(more, storage, result),
            var other => throw new UnreachableException($"{other.GetType().Name} has no wording."),
        };

    private static string KeyOf(Dimension dimension) =>
        dimension.Kind switch
        {
            DimensionKind.Crossover => "crossoverDistance, and new offsets",
            DimensionKind.CurbBay => "curbBayLength",
            _ => "bayLength",
        };

    private static string Describe(Remedy.MoreStorage remedy, SiteLink storage, PlanResult result)
    {
        var units = result.Site.Network.Units;
        var keys = Dimension.Of(result.Site.Network, storage).Select(KeyOf).DefaultIfEmpty("approachLength");
        string setting = Wording.List(keys, "and");
        string need = $"It needs {units.ShowLength(remedy.Metres)} more storage ({setting})";
        if (!result.Plan.IsBasic)
        {
            return $"{need}. Shorter cycles were not tried for a plan in format 2.";
        }

        return remedy.ShorterCycle is { } cycle
            ? $"{need}, or a cycle of {cycle} s with the same shares of green."
            : $"{need}; a shorter cycle alone does not fix it.";
    }
}
