using System.Text.Json;
using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Reports;

/// <summary>The results document. Storages are in car spaces and all else is metric.</summary>
internal static class ResultsJson
{
    private const int Format = 1;

    /// <param name="report">What to write.</param>
    /// <param name="more">Adds a command's own fields.</param>
    public static string ToJson(ComparisonReport report, Action<Utf8JsonWriter>? more = null) =>
        JsonFile.Write(json =>
        {
            var comparison = report.Comparison;
            json.WriteStartObject();
            json.WriteNumber("format", Format);
            json.WriteNumber("seed", comparison.Options.Simulation.Seed);
            json.WriteNumber("replications", comparison.Options.Simulation.Replications);
            json.WriteString("recommended", comparison.Recommended.Name);
            json.WriteString("conclusion", report.Conclusion);
            json.Array("warnings", report.Warnings, json.WriteStringValue);
            more?.Invoke(json);
            WriteResults(json, comparison);
            json.WriteEndObject();
        });

    public static void Write(Utf8JsonWriter json, Robustness robustness) => json.Object("variation", () =>
        {
            json.Number("coefficient", robustness.Variation);
            json.WriteNumber("days", Robustness.Days);
            json.Estimate("delay", robustness.Delay);
            json.Estimate("meanPlanDelay", robustness.MeanPlanDelay);
            json.Estimate("gain", robustness.Gain);
        });

    public static void WriteResults(Utf8JsonWriter json, Comparison comparison) =>
        json.Array(
            "results",
            comparison.Results,
            result => json.Object(null, () => Write(json, result, comparison.Demand))
        );

    /// <summary>The fields of one result.</summary>
    public static void Write(Utf8JsonWriter json, PlanResult result, Demand demand)
    {
        var simulation = result.Simulation;
        json.WriteString("name", result.Name);
        json.WritePropertyName("plan");
        PlanFile.Write(json, result.Plan);
        json.ObjectOrNull("model", result.Model, model => Write(json, model));
        json.Object("vehicles", () =>
        {
            json.WriteNumber("arrived", simulation.Arrived);
            json.WriteNumber("finished", simulation.Finished);
            json.WriteNumber("stuck", simulation.Stuck);
        });
        Write(json, simulation.Overall);
        json.WriteString("worstMovement", result.WorstMovement?.ToString());
        json.Number("gridlockShare", simulation.GridlockShare);
        if (result.GridlockChance is { } chance)
        {
            json.Number("gridlockChance", chance);
        }

        if (result.Audit is not null)
        {
            PredictionsJson.Write(json, result.Predictions(result.Site.Storages));
        }

        if (result.ReserveCapacity is { } reserve)
        {
            json.Number("reserveCapacity", reserve);
        }

        json.ObjectOrNull("versusBest", result.VersusBest, difference =>
        {
            json.Estimate("delay", difference.Delay);
            json.Estimate("queue", difference.Queue);
            json.Estimate("travelTime", difference.TravelTime);
        });
        json.Map("movements", simulation.Movements, (movement, measures) =>
        {
            json.Number("demand", demand[movement]);
            json.Number("peakHourFactor", demand.PeakHourFactors[(int)movement]);
            json.Number("degreeOfSaturation", measures.DegreeOfSaturation);
            Write(json, measures);
        });
        var approaches = simulation.Approaches.Select(pair => KeyValuePair.Create(pair.Key.Approach(), pair.Value));
        json.Map("approaches", approaches, (_, measures) => Write(json, measures));
        json.Map("people", simulation.People, (crossing, measures) =>
        {
            json.Number("demand", demand.PeopleOn(crossing));
            json.Number("length", result.Site.CrossingLength(crossing.Leg()));
            json.Estimate("delay", measures.Delay);
            json.WriteString("levelOfService", [measures.LevelOfService]);
        });
        SignalsJson.Write(json, result);
        json.Map("storage", simulation.Storage, (name, _) => WriteStorage(json, result, name));
        json.Array("intervals", simulation.Intervals, interval => json.Object(null, () =>
            {
                json.WriteNumber("start", interval.Start);
                json.Estimate("delay", interval.Delay);
                json.Estimate("queue", interval.Queue);
                json.Map("movements", interval.MovementDelays, (_, delay) => json.Estimate("delay", delay));
            }));
    }

    private static void Write(Utf8JsonWriter json, ModelScore model)
    {
        // The model's figures are exact, and optima are compared to 1e-9.
        const int Exact = 12;
        json.Number("multiplierSum", model.MultiplierSum, Exact);
        json.Number("bandwidth", model.Bandwidth, Exact);
        json.Array("violations", model.Violations, violation => json.Object(null, () =>
            {
                json.WriteString("storage", violation.Storage);
                json.Number("excess", violation.Excess, Exact);
                json.WriteNumber("equation", violation.Equation);
                json.WriteString("movement", violation.Movement.ToString());
            }));
    }

    private static void Write(Utf8JsonWriter json, Measures measures)
    {
        json.Estimate("throughput", measures.Throughput);
        json.Estimate("delay", measures.Delay);
        json.Estimate("delayPerKm", measures.DelayPerKm);
        json.Estimate("travelTime", measures.TravelTime);
        json.Estimate("queue", measures.Queue);
        json.Estimate("stops", measures.Stops);
        json.WriteString("levelOfService", [measures.LevelOfService]);
    }

    private static void WriteStorage(Utf8JsonWriter json, PlanResult result, string name)
    {
        var link = result.Site.Storages.First(link => link.Name == name);
        var storage = result[link];
        var prediction = result.PredictionFor(link);
        json.WriteNumber("spaces", storage.Spaces);
        json.Number("predicted", prediction?.Predicted);
        json.Number("predicted95", result.Forecast?[link]);
        json.WriteNumber("reach95", storage.Reach95);
        json.WriteNumber("reachMax", storage.ReachMax);
        json.Estimate("overflowShare", storage.OverflowShare);
        if (result.Audit?[name] is { } audit)
        {
            json.Number("modelLimit", prediction?.Limit);
            json.Boolean("modelHolds", audit.ModelHolds);
            json.Boolean("predicted95Holds", result.ForecastHolds(link));
            json.WriteBoolean("simulationHolds", audit.SimulationHolds);
            json.WriteNumber("reachUniform", audit.ReachUniform);
            json.Number("shareOverModelLimit", audit.ShareOverModelLimit);
            json.WriteString("remedy", AuditText.RemedyFor(result, link));
        }
    }
}
