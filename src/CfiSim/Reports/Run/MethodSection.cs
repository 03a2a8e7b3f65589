using CfiSim.Timing;

namespace CfiSim.Reports;

/// <summary>What someone needs in order to repeat the work.</summary>
internal static class MethodSection
{
    private const string Authors = "Hu, Rey, Mohajerpoor and Saberi";

    private const string Paper =
        $"{Authors}, “Optimizing Traffic Signal Control for Continuous-Flow Intersections: Benchmarking against a "
        + "State-of-Practice Model”. The predicted queues and the green bands follow its equations.";

    public static Section Of(Lineup lineup, ReportSource source)
    {
        List<(string Label, string Value)> facts = [];
        foreach (var method in lineup.Shown.Select(result => result.Method).OfType<TimingMethod>().Distinct())
        {
            facts.Add(($"Timing method “{method.Name()}”", About(method)));
        }

        if (lineup.Shown.Any(lineup.ShowsPaperModel))
        {
            facts.Add(("The paper", Paper));
        }

        return Of(facts, source.Args);
    }

    /// <param name="methods">What was done, before the software is named.</param>
    /// <param name="args">The words that repeat it, after the tool's name. None where a script did the work.</param>
    public static Section Of(IEnumerable<(string Label, string Value)> methods, IReadOnlyList<string> args)
    {
        bool hasCommand = args.Count > 0;
        string how = hasCommand ? "with the command below. Folders are left out of it." : "used as a library.";
        var facts = methods.Append(("Software", $"CfiSim {Page.Version}, {how}"));
        var command = hasCommand ? Blocks.Command(args) : Html.Empty;
        Html body = $"""<div class="together">{Blocks.Facts(facts)}{command}</div>""";
        return new Section("method", "How it was made", body);
    }

    private static string About(TimingMethod method) =>
        method switch
        {
            TimingMethod.Practice =>
                "A reconstruction of the state of practice: Webster's cycle, splits by flow ratio, and offsets by "
                    + "travel time.",
            TimingMethod.PracticeSameCycle =>
                "The reconstruction of the state of practice, held to the cycle of two-step.",
            TimingMethod.Progression =>
                $"A reconstruction of the benchmark of {Authors}: each exit has green while its own road's platoon "
                    + "passes.",
            TimingMethod.TwoStep =>
                $"The method of {Authors}: spare capacity first, and then green bands. Its use on conventional legs "
                    + "is CfiSim's extension.",
            TimingMethod.OneStep =>
                "A reconstruction of Yang and Cheng's method, which finds spare capacity and green bands together.",
            TimingMethod.LeastDelay =>
                "An optimization that does not simulate. It seeks the least estimated delay that keeps each "
                    + "95th-percentile queue within its room.",
            _ =>
                "A search on the simulator for the least delay. "
                    + "Results use random seeds that were not used in the search.",
        };
}
