using CfiSim.Files;
using CfiSim.Model;

namespace CfiSim.Workbench.Working;

/// <summary>The three files that the command line reads, under the names that downloads have.</summary>
internal static class FileTexts
{
    public const string Network = "network.json";
    public const string Demand = "demand.csv";
    public const string Plan = "plan.json";

    public static IReadOnlyDictionary<string, string> Of(Network network, string demandCsv, Plan? plan) =>
        new OrderedDictionary<string, string>
        {
            [Network] = NetworkFile.ToJson(network),
            [Demand] = demandCsv,
            [Plan] = plan is null ? "" : PlanFile.ToJson(plan),
        };
}
