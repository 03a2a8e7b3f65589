using CfiSim.Analysis;

namespace CfiSim.Studies;

/// <summary>
/// How one storage fared under one plan. It overflows in a scenario when it does so in more cycles than the study
/// allows. A queue's reach is estimated twice: the prediction is that of the paper's model, and the forecast is
/// CfiSim's own 95th percentile, predicted95.
/// </summary>
internal sealed class StorageSummary(StudyHeader study, StorageHeader storage)
{
    private int scenarios;
    private int scenariosThatOverflow;
    private int scenariosWithModel;
    private int modelFits;
    private int modelFitsYetOverflows;
    private int predictions;
    private int forecasts;
    private int forecastsThatFit;
    private int finiteForecasts;
    private double sumOfOverflowShares;
    private double sumOfPredicted;
    private double sumOfPredicted95;
    private double sumOfReach95;

    public StorageHeader Storage => storage;

    /// <summary>The share of scenarios in which it overflows.</summary>
    public double OverflowChance => (double)scenariosThatOverflow / scenarios;

    /// <summary>The mean share of cycles.</summary>
    public double OverflowShare => sumOfOverflowShares / scenarios;

    /// <summary>Of the scenarios that the model applies to, the share in which it says that the queue fits.</summary>
    public double? ModelHolds => scenariosWithModel == 0 ? null : (double)modelFits / scenariosWithModel;

    /// <summary>Of the same, the share in which the model says so, and it overflows.</summary>
    public double? ModelHoldsYetOverflows =>
        scenariosWithModel == 0 ? null : (double)modelFitsYetOverflows / scenariosWithModel;

    /// <summary>The mean over the scenarios that have a prediction.</summary>
    public double? Predicted => predictions == 0 ? null : sumOfPredicted / predictions;

    /// <summary>The mean over the scenarios that have a forecast and are within capacity.</summary>
    public double? Predicted95 => finiteForecasts == 0 ? null : sumOfPredicted95 / finiteForecasts;

    /// <summary>Of the scenarios that have a forecast, the share in which it says that the queue fits.</summary>
    public double? ForecastHolds => forecasts == 0 ? null : (double)forecastsThatFit / forecasts;

    public PredictionTallies Predictions { get; private set; }

    public double Reach95 => sumOfReach95 / scenarios;

    public void Add(StorageRecord record, bool hasModel)
    {
        scenarios++;
        scenariosWithModel += hasModel ? 1 : 0;
        scenariosThatOverflow += study.Overflows(record) ? 1 : 0;
        modelFits += record.ModelHolds ? 1 : 0;
        modelFitsYetOverflows += record.ModelHolds && study.Overflows(record) ? 1 : 0;
        predictions += record.Predicted is null ? 0 : 1;
        sumOfOverflowShares += record.OverflowShare;
        sumOfPredicted += record.Predicted ?? 0;
        sumOfReach95 += record.Reach95;
        forecasts += record.ForecastHolds is null ? 0 : 1;
        forecastsThatFit += record.ForecastHolds == true ? 1 : 0;
        finiteForecasts += record.Predicted95 is null ? 0 : 1;
        sumOfPredicted95 += record.Predicted95 ?? 0;
        bool? modelHolds = hasModel ? record.ModelHolds : null;
        Predictions = Predictions.Plus(PredictionTallies.Of(modelHolds, record.ForecastHolds, record.OverflowShare));
    }
}
