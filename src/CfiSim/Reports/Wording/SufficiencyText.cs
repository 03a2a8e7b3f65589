using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>Says whether enough was simulated, and whether all the demand got through.</summary>
internal static class SufficiencyText
{
    public static string Replications(Comparison comparison)
    {
        int run = comparison.Options.Simulation.Replications;
        if (comparison.Results.Any(result => result.Simulation.Overall.Delay.HalfWidth is null))
        {
            return "These are too few to give an interval, so the precision of the results is unknown. "
                + "Run at least 5 replications before relying on them.";
        }

        if (WarningFinder.WideInterval(comparison.Results, run).FirstOrDefault() is { } wide)
        {
            string whose = comparison.Results.Count > 1 ? $" of {wide.ResultName}" : "";
            return $"These are too few: the mean delay{whose} is {wide.Delay.Show()} s. "
                + $"About {wide.Needed} replications are needed to bring that within "
                + $"{ReplicationNeed.WidestShare.Percent()}.";
        }

        double widest = comparison.Results.Max(result =>
            result.Delay > 0 ? result.Simulation.Overall.Delay.HalfWidth!.Value / result.Delay : 0
        );
        return $"These are enough: the intersection's mean delay is known to within {widest.Percent()}, against a "
            + $"target of {ReplicationNeed.WidestShare.Percent()}. The intervals of single movements may be wider.";
    }

    public static string Unserved(Comparison comparison)
    {
        var (demand, options) = (comparison.Demand, comparison.Options.Simulation);
        var all = comparison.Results
            .Select(result => (Result: result, Demand: UnservedDemand.Of(result, demand, options)))
            .ToList();
        var failing = all.Where(each => each.Demand.IsNoticeable).ToList();
        if (failing.Count == 0)
        {
            var least = all.MinBy(each => each.Demand.Served).Demand;
            return $"None to speak of. In the measured period {least.Arrived.Show("#,0")} veh/h arrived, and "
                + $"{(all.Count > 1 ? "at least " : "")}{least.Served.Show("#,0")} veh/h got through. "
                + "The two differ by the vehicles that were on the approaches at its start and its end.";
        }

        return string.Concat(failing.Select(each => Describe(each.Result, each.Demand)))
            + (failing.Count < all.Count ? "The others serve all of their demand. " : "")
            + "Vehicles that were still waiting are followed until they leave, and their delay is counted.";
    }

    private static string Describe(PlanResult result, UnservedDemand demand)
    {
        string movements = demand.Movements.Count > 0
            ? $" Throughput falls short of volume for {Wording.List(demand.Movements, "and")}."
            : "";
        return $"{result.Circumstances().Capitalized()}, {demand.Unserved.Show("#,0")} of the "
            + $"{demand.Arrived.Show("#,0")} veh/h that arrived did not get through in the measured period."
            + $"{movements} ";
    }
}
