using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>A plan, with a sentence for each way in which it falls short of its method's own terms.</summary>
internal sealed record AnalyticPlan(Plan Plan, IReadOnlyList<string> Warnings);
