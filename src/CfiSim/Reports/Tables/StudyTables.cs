using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Studies;

namespace CfiSim.Reports;

/// <summary>
/// A table for people. A heading that starts with '&lt;' is of a column of words, and one may have a line break.
/// </summary>
internal sealed record StudyTable(string Title, string[] Headings, IReadOnlyList<string[]> Rows, string? Note = null);

/// <summary>A study's summary as the terminal and the page both show it.</summary>
internal static class StudyTables
{
    private const string NotApplicable = "n/a";

    private const string WhereModelApplies =
        " The paper's model does not apply where a turn yields, so its figures leave those scenarios out.";

    private static readonly string[] SpreadHeadings = ["<Plan", "Mean", "Std dev", "5%", "Median", "95%"];

    public static string Description(StudySummary summary)
    {
        var header = summary.Header;
        return $"{header.Setting("scenarios")}. Each is {header.Replications} × {header.Setting("duration")} "
            + $"minutes of {header.Setting("arrivals")} arrivals, seed {header.Setting("seed")}. "
            + "± is a 95% interval over scenarios.";
    }

    public static StudyTable Delay(StudySummary summary) =>
        new(
            "Delay, s/veh",
            [.. SpreadHeadings, "Wins", "Median cycle", "<Made by"],
            [
                .. summary.Plans.Select(plan =>
                    (string[])
                        [
                            plan.Name,
                            .. Spread(plan.Delay),
                            plan.Wins.Percent(),
                            $"{plan.Cycle.Median.Show("0.#")} s",
                            string.Join(", ", summary.Versions),
                        ]
                ),
            ],
            string.Join(' ', DelayNotes(summary.Header.Plans))
        );

    public static StudyTable Queue(StudySummary summary) =>
        new(
            "Queue, vehicles",
            SpreadHeadings,
            [.. summary.Plans.Select(plan => (string[])[plan.Name, .. Spread(plan.Queue)])]
        );

    /// <summary>It has no rows where nobody crossed.</summary>
    public static StudyTable PeopleDelay(StudySummary summary) =>
        new(
            "People's delay, s/person",
            SpreadHeadings,
            [
                .. from plan in summary.Plans
                where plan.PeopleDelay is not null
                select (string[])[plan.Name, .. Spread(plan.PeopleDelay!)],
            ],
            summary.Plans.Any(plan => plan.PeopleDelay?.Values.Count < summary.Numbers.Count)
                ? "Scenarios in which nobody crossed are left out."
                : null
        );

    public static StudyTable Differences(StudySummary summary) =>
        new(
            "Paired differences, on the same vehicles",
            ["<\nPlan", "<\nMinus", "Delay\ns/veh", "Queue\nvehicles", "Scenarios with\nless delay"],
            [
                .. summary.Pairs.Select(pair =>
                    (string[])
                    [
                        pair.First.Name,
                        pair.Second.Name,
                        Signed(pair.Delay),
                        Signed(pair.Queue),
                        pair.FirstLower.Percent(),
                    ]
                ),
            ]
        );

    public static StudyTable Constraints(StudySummary summary) =>
        new(
            "Storage, as shares of scenarios",
            [
                "<\nPlan",
                "Model says\nall fit",
                "None\noverflows",
                "Model says all fit,\nyet one overflows",
                "A junction\nis blocked",
            ],
            [
                .. summary.Plans.Select(plan =>
                    (string[])
                        [
                            plan.Name,
                            plan.ModelHolds?.Percent() ?? NotApplicable,
                            plan.SimulationHolds.Percent(),
                            plan.ModelHoldsYetOverflows?.Percent() ?? NotApplicable,
                            plan.JunctionBlocked.Percent(),
                        ]
                ),
            ],
            "A storage overflows in a scenario when its queue outgrows it in more than "
                + $"{summary.Header.MaxOverflow.Percent()} of cycles."
                + (summary.Plans.Any(plan => plan.ModelApplies < 1) ? WhereModelApplies : "")
        );

    /// <summary>It has no rows where neither prediction applies to any plan.</summary>
    public static StudyTable Predictions(StudySummary summary)
    {
        static string[] Cells(PredictionTally tally) =>
            [
                PredictionText.ShareOf(tally.ForeseenShare, tally.Overflowing),
                PredictionText.ShareOf(tally.ClearedShare, tally.Fitting),
            ];
        static string[] Row((string Name, PredictionTallies Tallies) row) =>
            [row.Name, .. Cells(row.Tallies.Model), .. Cells(row.Tallies.Forecast)];

        bool hasOldRecords = summary.Versions.Contains(StudyText.FirstVersion);
        return new(
            "Storages that overflow and are foreseen, and others that are cleared",
            [
                "<\nPlan",
                "Paper's constraint\nforesees",
                "Paper's constraint\nclears",
                "Forecast\nforesees",
                "Forecast\nclears",
            ],
            [.. PredictionRows(summary).Select(Row)],
            $"Each storage counts once in each scenario, and overflows here if it does so in {PredictionText.Limit}. "
                + PredictionText.AboutForecast
                + (hasOldRecords ? $" Scenarios that CfiSim {StudyText.FirstVersion} ran have none." : "")
        );
    }

    /// <summary>Each plan that a prediction applies to, and then their total if there are several.</summary>
    public static IReadOnlyList<(string Name, PredictionTallies Tallies)> PredictionRows(StudySummary summary)
    {
        var plans = summary.Plans.Select(plan => (plan.Name, plan.Predictions));
        var rows = plans.Where(row => PredictionText.Each(row.Predictions).Any()).ToList();
        return rows.Count > 1 ? [.. rows, ("All plans", summary.Predictions)] : rows;
    }

    /// <summary>Without <paramref name="names"/>, storages go by their keys.</summary>
    public static StudyTable Storage(
        StudyHeader header,
        IReadOnlyList<PlanSummary> plans,
        IReadOnlyList<string>? names = null
    ) =>
        new(
            "Each storage: the chance that it overflows"
                + (plans.Any(plan => plan.ModelApplies > 0) ? " / how often the model says that it fits" : ""),
            ["<\nStorage", "\nRoom", .. plans.Select(plan => $"\n{plan.Name}")],
            [
                .. header.Storages.Select(
                    (storage, i) =>
                        (string[])
                            [
                                names?[i] ?? storage.Name,
                                header.Units.ShowLength(storage.Spaces * header.JamSpacing),
                                .. plans.Select(plan => OverflowAndVerdict(plan.Storages[i])),
                            ]
                ),
            ]
        );

    public static StudyTable Worst(StudySummary summary) =>
        new(
            $"The worst scenarios for {summary.Best?.Name}, with each plan's delay in s/veh",
            ["<Scenario", "Total\nveh/h", "Heaviest\nmovement", .. summary.Plans.Select(plan => $"\n{plan.Name}")],
            [
                .. summary.Worst.Select(record =>
                    (string[])
                        [
                            $"{record.Number}",
                            record.Total.Show("0"),
                            $"{(Movement)Array.IndexOf(record.Volumes, record.Volumes.Max())} "
                                + $"{record.Volumes.Max().Show("0")}",
                            .. record.Plans.Select(plan => plan.Delay.Show()),
                        ]
                ),
            ]
        );

    public static string Signed(Estimate difference) => (difference.Mean >= 0 ? "+" : "") + Figure(difference);

    public static string Figure(Estimate estimate) => estimate.Show(Places(estimate));

    /// <summary>Thousands of scenarios give an interval that one decimal would show as 0.0.</summary>
    public static string Places(Estimate estimate) => estimate.HalfWidth is > 0 and < 0.05 ? "0.00" : "0.0";

    private static string OverflowAndVerdict(StorageSummary storage) =>
        storage.OverflowChance.Percent() + (storage.ModelHolds is { } fits ? $" / {fits.Percent(),4}" : "");

    private static IEnumerable<string> DelayNotes(string[] plans)
    {
        yield return "\"Made by\" is the version of CfiSim.";
        if (plans.Any(name => name is PaperResults.Practice or PaperResults.SameCycle))
        {
            yield return "practice is a reconstruction of the state of practice.";
        }

        if (plans.Contains(PaperResults.Progression))
        {
            yield return "progression is a reconstruction of the paper's benchmark.";
        }

        if (plans.Contains(PaperResults.OneStep))
        {
            yield return "one-step is a reconstruction of Yang and Cheng's single model.";
        }
    }

    private static string[] Spread(Sample sample) =>
        [
            Figure(sample.Estimate),
            sample.Spread?.Show() ?? "",
            sample.Percentile(0.05).Show(),
            sample.Median.Show(),
            sample.Percentile(0.95).Show(),
        ];
}
