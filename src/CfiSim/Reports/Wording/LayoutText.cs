using CfiSim.Analysis;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>Says which layout to choose, and how the others compare with it.</summary>
internal static class LayoutText
{
    public static string Conclusion(Comparison comparison)
    {
        var best = comparison.Recommended;
        var others = comparison.Results.Where(result => result.VersusBest is not null).ToList();
        string locks = string.Concat(others.Where(result => result.Locks).Select(Locks));
        var choice = LayoutComparison.Choose(comparison.Demand, comparison.Options, comparison.Results);
        var trips = others
            .Where(result => !result.Locks)
            .OrderBy(result => result.VersusBest!.TravelTime.Mean)
            .Select(result => TripAgainst(result, choice))
            .ToList();
        string subject = $"At {comparison.Demand.Total.Show("#,0")} veh/h, {best.Name}";
        string figures =
            $"delays a vehicle by {(best.Locks ? "at least " : "")}{best.Delay.Show()} s "
            + $"(level of service {best.Simulation.Overall.LevelOfService}){Reserve(best)}";
        string tripTimes = trips.Count == 0 ? "" : $" A trip takes {Wording.List(trips, "and")}.";
        return others.Count == 0
            ? $"{subject} {figures}.{PeopleText.Wait(best)}"
            : $"{subject} is the layout to choose: it {figures}.{PeopleText.Wait(best)}{tripTimes}{locks}";
    }

    private static string Locks(PlanResult result) =>
        $" {result.Name} locks in {result.Simulation.GridlockShare.Percent()} of replications.";

    private static string TripAgainst(PlanResult other, LayoutChoice choice)
    {
        var saving = other.VersusBest!.TravelTime;
        if (!saving.IsClearOfZero)
        {
            return $"as long as with {other.Name}, as far as the simulation can tell";
        }

        return saving.Mean > 0
            ? $"{saving.Show()} s less than with {other.Name}"
            : $"{(-saving.Mean).Show()} s more than with {other.Name}, {WhyNot(other, choice)}";
    }

    /// <summary>Why a layout whose vehicles are quicker is not the one to choose.</summary>
    private static string WhyNot(PlanResult other, LayoutChoice choice)
    {
        var layout = choice.Layouts.First(each => each.Name == other.Name);
        if (other.OverLimit(layout.Periods[0].Options) is [var fullest, ..])
        {
            return $"whose queue breaks the overflow limit in the {other.Site.NameOf(fullest)}";
        }

        int more = layout.Crossovers - choice.Recommended.Crossovers;
        return layout.IsOverCapacity ? "which is over capacity"
            : more > 0 ? $"which is too little gain for {more} more {(more == 1 ? "crossover" : "crossovers")}"
            : "where people take longer to cross";
    }

    private static string Reserve(PlanResult result) =>
        result.ReserveCapacity!.Value switch
        {
            double.PositiveInfinity => "",
            >= 0 and var share => $" and has room for {share.Percent()} more traffic",
            var share => $", but can carry only {(1 + share).Percent()} of this traffic",
        };
}
