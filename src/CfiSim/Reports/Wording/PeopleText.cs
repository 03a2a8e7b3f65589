using CfiSim.Analysis;
using CfiSim.Model;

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
        var crossed = result.Simulation.People.Where(pair => pair.Value.Count > 0).ToList();
        var (crossing, longest) = crossed.MaxBy(pair => pair.Value.Delay.Mean);
        string worst = crossed.Count > 1 ? $"; the longest wait is for {crossing}, at {longest.Delay.Mean.Show("0")} s" : "";
        return $" People wait {all.Delay.Show()} s to cross (level of service {all.LevelOfService}){worst}.";
    }

    /// <summary>As in "cyclists, south leg".</summary>
    public static string Who(Crossing crossing) =>
        $"{(crossing.IsByBicycle() ? "cyclists" : "pedestrians")}, {crossing.Leg().Name()} leg";
}
