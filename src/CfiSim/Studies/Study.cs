using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Studies;

/// <summary>
/// Many demands, each simulated under the same methods and plans. It has been checked, so every scenario can run.
/// </summary>
/// <param name="Site">Where.</param>
/// <param name="Methods">Re-timed for each scenario.</param>
/// <param name="Plans">Held fixed.</param>
/// <param name="Options">Each scenario derives its own seed from the one here.</param>
/// <param name="Scenarios">The demands.</param>
internal sealed record Study(
    Site Site,
    IReadOnlyList<TimingMethod> Methods,
    IReadOnlyList<(string Name, Plan Plan)> Plans,
    TimingOptions Options,
    ScenarioSet Scenarios
)
{
    public const int MaxPlans = 50;

    /// <summary>The site and hour that were used, where the demand came from one file.</summary>
    public string? Source { get; init; }

    /// <summary>From the demand's file, and the network's limits that the fixed plans break.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The study's name and options as they were typed, for its page to say how it is repeated.</summary>
    public IReadOnlyList<string> Arguments { get; init; } = [];

    /// <summary>The files that the study was read from, which its output must not replace.</summary>
    public IReadOnlyList<string> InputFiles { get; init; } = [];

    public IEnumerable<string> PlanNames =>
        Methods.Select(method => method.Name()).Concat(Plans.Select(plan => plan.Name));
}
