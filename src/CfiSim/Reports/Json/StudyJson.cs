using System.Text.Json;
using CfiSim.Files;
using CfiSim.Studies;

namespace CfiSim.Reports;

/// <summary>The documents that the study commands print.</summary>
internal static class StudyJson
{
    private const int Format = 1;

    /// <summary>How far the study has come, and whatever a command adds.</summary>
    public static string Status(StudyStore store, IEnumerable<string> warnings, Action<Utf8JsonWriter>? more = null) =>
        JsonFile.Write(json => json.Object(null, () =>
            {
                json.WriteNumber("format", Format);
                json.WriteNumber("seed", store.Header.Seed);
                json.WriteNumber("replications", store.Header.Replications);
                json.WriteNumber("scenarios", store.Header.Count);
                json.WriteNumber("finished", store.Finished);
                json.Array("warnings", warnings, json.WriteStringValue);
                more?.Invoke(json);
            }));

    public static string Summary(StudyStore store, StudySummary summary, IEnumerable<string> warnings) =>
        Status(store, warnings, json =>
        {
            json.WriteString("recommended", summary.Best?.Name);
            json.WriteString("conclusion", StudyText.Conclusion(summary));
            json.Number("maxOverflow", summary.Header.MaxOverflow);
            PredictionsJson.Write(json, summary.Predictions);
            json.Array("results", summary.Plans, plan => json.Object(null, () => Write(json, plan, summary)));
            json.Array("differences", summary.Pairs, pair => json.Object(null, () =>
                {
                    json.WriteString("plan", pair.First.Name);
                    json.WriteString("minus", pair.Second.Name);
                    Write(json, pair);
                }));
            json.Array("worst", summary.Worst, record => json.WriteNumberValue(record.Number));
            json.ObjectOrNull("paper", summary.Paper, paper => Write(json, paper));
        });

    private static void Write(Utf8JsonWriter json, PlanSummary plan, StudySummary summary)
    {
        json.WriteString("name", plan.Name);
        json.Array("versions", summary.Versions, json.WriteStringValue);
        Write(json, "delay", plan.Delay);
        Write(json, "delayPerKm", plan.DelayPerKm);
        Write(json, "queue", plan.Queue);
        Write(json, "cycle", plan.Cycle);
        Write(json, "peopleDelay", plan.PeopleDelay);
        GrowthJson.Write(json, summary.Growth.FirstOrDefault(curve => curve.Plan == plan.Name));
        json.Number("wins", plan.Wins);
        json.ObjectOrNull("versusBest", summary.VersusBest(plan), pair => Write(json, pair));
        json.Number("gridlockShare", plan.GridlockShare);
        json.Number("overCapacity", plan.OverCapacity);
        json.Number("junctionBlocked", plan.JunctionBlocked);
        json.Number("modelApplies", plan.ModelApplies);
        json.Number("modelHolds", plan.ModelHolds);
        json.Number("simulationHolds", plan.SimulationHolds);
        json.Number("modelHoldsYetOverflows", plan.ModelHoldsYetOverflows);
        PredictionsJson.Write(json, plan.Predictions);
        var storages = plan.Storages.Select(storage => KeyValuePair.Create(storage.Storage.Name, storage));
        json.Map("storage", storages, (_, storage) =>
        {
            json.WriteNumber("spaces", storage.Storage.Spaces);
            json.Number("overflowChance", storage.OverflowChance);
            json.Number("overflowShare", storage.OverflowShare);
            json.Number("modelHolds", storage.ModelHolds);
            json.Number("modelHoldsYetOverflows", storage.ModelHoldsYetOverflows);
            json.Number("predicted", storage.Predicted);
            json.Number("predicted95", storage.Predicted95);
            json.Number("predicted95Holds", storage.ForecastHolds);
            json.Number("reach95", storage.Reach95);
        });
    }

    private static void Write(Utf8JsonWriter json, PairedDifference pair)
    {
        json.Estimate("delay", pair.Delay);
        json.Estimate("queue", pair.Queue);
        json.Number("lowerShare", pair.FirstLower);
    }

    private static void Write(Utf8JsonWriter json, string name, Sample? values) =>
        json.ObjectOrNull(name, values, sample =>
        {
            json.Number("mean", sample.Mean);
            json.Number("halfWidth", sample.Estimate.HalfWidth);
            json.Number("standardDeviation", sample.Spread);
            json.Number("p5", sample.Percentile(0.05));
            json.Number("p50", sample.Median);
            json.Number("p95", sample.Percentile(0.95));
        });

    private static void Write(Utf8JsonWriter json, PaperResults paper)
    {
        json.Array("tables", Published.Rows, row => json.Object(null, () =>
            {
                json.WriteNumber("table", row.Table);
                json.WriteString("row", row.Label);
                json.WriteNumber("scenarios", paper.Records.Count(row.Takes));
                json.ObjectOrNull("published", row.Published, published =>
                {
                    json.Number("benchmark", published.Benchmark);
                    json.Number("benchmarkStandardDeviation", published.BenchmarkSpread);
                    json.Number("proposed", published.Proposed);
                    json.Number("proposedStandardDeviation", published.ProposedSpread);
                });
                json.Object("ours", () =>
                {
                    foreach (string plan in paper.Header.Plans)
                    {
                        Write(json, plan, paper.Sample(plan, row.Takes, row.Measure));
                    }
                });
            }));
        Write(json, new PaperFindings(paper));
        json.WriteString("explanation", PaperText.Explanation(paper));
        var others = PaperFindings.OfOtherModels(paper).Select(each => KeyValuePair.Create(each.Model, each));
        json.Map("otherModels", others, (_, findings) => Write(json, findings));
    }

    private static void Write(Utf8JsonWriter json, PaperFindings findings) =>
        json.Array("findings", findings.All(), finding => json.Object(null, () =>
            {
                json.WriteString("claim", finding.Claim);
                var verdicts = finding.Verdicts.Select(verdict => KeyValuePair.Create(verdict.Baseline, verdict));
                json.Map("against", verdicts, (_, verdict) =>
                {
                    json.WriteString("appears", PaperText.Word(verdict.Appears));
                    json.WriteString("evidence", PaperText.Describe(verdict.Evidence));
                });
            }));
}
