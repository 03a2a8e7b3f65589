using System.Text.Json;
using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>The fields that size and alternatives add to the results document. Lengths are in metres.</summary>
internal static class DesignJson
{
    public static void Write(Utf8JsonWriter json, IReadOnlyList<Sizing> sizings, Sizing shown)
    {
        json.Number("ampleDelay", shown.UnlimitedStorageDelay);
        WriteLengths(json, shown.Comparison);
        WritePeaks(json, sizings.Select(sizing => (sizing.Period, sizing.Comparison)));
    }

    public static void Write(Utf8JsonWriter json, Alternatives alternatives)
    {
        var choice = alternatives.Choice;
        json.WriteString("baseline", choice.Baseline.Name);
        var layouts = choice.Layouts.Select(layout => KeyValuePair.Create(layout.Name, layout));
        json.Map("alternatives", layouts, (_, layout) =>
        {
            var before = choice.StepBefore(layout);
            json.WriteNumber("crossovers", layout.Crossovers);
            json.WriteBoolean("servesDemand", layout.ServesDemand);
            json.Estimate("saving", choice.SavingOf(layout).SecondsPerTrip);
            json.Estimate("hoursSaved", choice.SavingOf(layout).Hours);
            json.Number("shareOfBestSaving", choice.ShareOfBest(layout));
            json.WriteString("stepBefore", before?.Name);
            json.Estimate("furtherSaving", TimeSaving.Of(layout, before ?? layout).SecondsPerTrip);
        });
        json.Object("leftOut", () =>
        {
            foreach (var layout in alternatives.LeftOut)
            {
                json.WriteString(layout.Name, AlternativesText.LeftOut(layout, alternatives.Given));
            }
        });
        json.Array("assumptions", ConversionText.Assumptions(alternatives), json.WriteStringValue);
        WriteLengths(json, alternatives.Comparisons[0]);
        WritePeaks(json, alternatives.Periods.Select(period => period.Name).Zip(alternatives.Comparisons));
    }

    private static void WriteLengths(Utf8JsonWriter json, Comparison comparison)
    {
        var networks = comparison.Results.ToDictionary(result => result.Name, result => result.Site.Network);
        json.Map("lengths", networks, (_, network) =>
        {
            foreach (var leg in Compasses.All.Where(leg => network[leg].Exists))
            {
                json.Object(leg.Name(), () =>
                {
                    json.Number("bayLength", network[leg].BayLength);
                    json.Number("curbBayLength", network[leg].CurbBayLength);
                    json.Number("crossoverDistance", network[leg].IsDisplaced ? network[leg].CrossoverDistance : null);
                });
            }
        });
    }

    /// <summary>Nothing where there is only one period.</summary>
    private static void WritePeaks(Utf8JsonWriter json, IEnumerable<(string? Name, Comparison Comparison)> periods)
    {
        var peaks = periods
            .Where(period => period.Name is not null)
            .ToDictionary(period => period.Name!, period => period.Comparison);
        if (peaks.Count > 0)
        {
            json.Map("peaks", peaks, (_, comparison) =>
            {
                json.WriteNumber("replications", comparison.Options.Simulation.Replications);
                ResultsJson.WriteResults(json, comparison);
            });
        }
    }
}
