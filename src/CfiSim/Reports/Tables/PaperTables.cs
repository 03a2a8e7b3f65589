using CfiSim.Model;
using CfiSim.Studies;

namespace CfiSim.Reports;

/// <summary>The paper's tables and findings, beside our results.</summary>
internal static class PaperTables
{
    private const int TurnDelayTable = 4;

    private static readonly (int Number, string Title, string Misprint)[] Captions =
    [
        (2, "all scenarios", "The paper's text gives the cut in queue as 31%; its table gives 31.9%."),
        (
            3,
            "balanced and imbalanced roads",
            "The paper heads these delays \"s\", but they average to Table 2's s/km."
        ),
        (TurnDelayTable, "delay of the turns in s/km", "The paper labels movement 6's mean \"Stdv.\"."),
    ];

    /// <summary>The paper's Tables 2 to 4, with a column for each of our plans, or for some of them.</summary>
    public static IEnumerable<StudyTable> BesidePublished(PaperResults results, string[]? plans = null)
    {
        plans ??= results.Header.Plans;
        var planHeadings = plans.Select(plan => plan == PaperResults.SameCycle ? "practice-\nsame-cycle" : "\n" + plan);
        string[] headings = ["<\n", "Published\nbenchmark", "Published\nproposed", .. planHeadings];
        foreach (var (number, title, misprint) in Captions)
        {
            var lines = Published.Rows.Where(row => row.Table == number).SelectMany(row => Lines(results, plans, row));
            string note = number == TurnDelayTable ? $"{misprint} {TurnDemands(results)}" : misprint;
            yield return new StudyTable($"Table {number}, {title}", headings, [.. lines], note);
        }
    }

    /// <summary>A table for each baseline. The last has the note on how to read them.</summary>
    public static IEnumerable<StudyTable> Findings(PaperResults results)
    {
        var findings = new PaperFindings(results);
        var all = findings.All();
        string note =
            "Changes are two-step's against the baseline, with 95% intervals of the paired differences, "
            + "and in brackets the scenarios in which two-step's figure is lower; "
            + "a sign test of those decides where the interval does not. "
            + $"Alike is within {PaperFindings.AlikeWithin.Percent()}. {PaperText.Explanation(results)}";
        foreach (var (index, baseline) in findings.Baselines.Index())
        {
            bool isLast = index == findings.Baselines.Count - 1;
            yield return new StudyTable(
                $"Do the paper's findings for two-step appear against {baseline}?",
                ["<Finding", "<Appears", "<Evidence"],
                [.. all.Select(finding => Line(finding.Claim, finding.Verdicts[index]))],
                isLast ? note.TrimEnd() : null
            );
        }
    }

    /// <summary>The paper's two main claims, for one-step and least-delay. It has no rows without them.</summary>
    public static StudyTable OtherModels(PaperResults results) =>
        new(
            "Do the paper's gains appear for the other models?",
            ["<Model", "<Against", "<Less\ndelay", "<Evidence", "<Less\nqueue", "<Evidence"],
            [
                .. from findings in PaperFindings.OfOtherModels(results)
                from pair in findings.LessDelay.Verdicts.Zip(findings.LessQueue.Verdicts)
                select (string[])[findings.Model, pair.First.Baseline, .. Cells(pair.First), .. Cells(pair.Second)],
            ]
        );

    private static string[] Line(string claim, Verdict verdict) => [claim, .. Cells(verdict)];

    private static string[] Cells(Verdict verdict) =>
        [PaperText.Word(verdict.Appears), PaperText.Describe(verdict.Evidence)];

    /// <summary>A line of means and a line of standard deviations.</summary>
    private static IEnumerable<string[]> Lines(PaperResults results, string[] plans, PaperRow row)
    {
        Sample?[] ours = [.. plans.Select(plan => results.Sample(plan, row.Takes, row.Measure))];
        static string Cell(double? value) => value?.Show("0.00") ?? "";
        yield return
        [
            row.Label,
            Cell(row.Published?.Benchmark),
            Cell(row.Published?.Proposed),
            .. ours.Select(sample => Cell(sample?.Mean)),
        ];
        yield return
        [
            "\u00A0\u00A0std dev",
            Cell(row.Published?.BenchmarkSpread),
            Cell(row.Published?.ProposedSpread),
            .. ours.Select(sample => Cell(sample?.Spread)),
        ];
    }

    private static string TurnDemands(PaperResults results)
    {
        double MeanVolume(Movement movement) => results.Records.Average(record => record.Volumes[(int)movement]);
        string published = Wording.List(Published.Turns.Select(turn => turn.Demand.Show("0")), "and");
        string ours = Wording.List(Published.Turns.Select(turn => MeanVolume(turn.Movement).Show("0")), "and");
        return $"Its mean demands are {published} veh/h; ours are {ours}.";
    }
}
