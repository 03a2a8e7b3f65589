using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Reports;

/// <summary>Says how pedestrians and cyclists fare.</summary>
internal static class PeopleText
{
    /// <summary>A sentence to follow another, so it begins with a space. Empty where nobody crossed.</summary>
    public static string Wait(PlanResult result)
    {
        if (result.Simulation.AllPeople is not { Count: > 0 } all)
        {
            return "";
        }
        var byLeg = result
            .Simulation.People.Where(pair => pair.Value.Count > 0)
            .GroupBy(pair => pair.Key.Leg(), pair => pair.Value)
            .Select(crossings => (Leg: crossings.Key, Delay: MeanDelay([.. crossings])))
            .ToList();
        var (leg, longest) = byLeg.MaxBy(each => each.Delay);
        string worst = byLeg.Count > 1 ? $", and longest on the {leg.Name()} leg, at {longest.Show("0")} s" : "";
        return $" People wait {all.Delay.Show()} s to cross (level of service {all.LevelOfService}){worst}.";
    }

    /// <summary>As in "Cyclists, south leg".</summary>
    public static string Who(Crossing crossing) =>
        $"{(crossing.IsByBicycle() ? "Cyclists" : "Pedestrians")}, {crossing.Leg().Name()} leg";

    private static double MeanDelay(PeopleMeasures[] crossings) =>
        crossings.Sum(each => each.Delay.Mean * each.Count) / crossings.Sum(each => each.Count);
}
