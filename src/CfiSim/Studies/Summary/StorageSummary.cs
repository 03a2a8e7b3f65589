using CfiSim.Analysis;

namespace CfiSim.Studies;

/// <summary>
/// How one storage fared under one plan. It overflows in a scenario when it does so in more cycles than the study
/// allows.
/// </summary>
internal sealed class StorageSummary(StudyHeader study, StorageHeader storage)
{
    private int scenarios,
        overflows,
        modelled,
        fits,
        fitsYetOverflows,
        predictions,
        forecasts,
        forecastsThatFit,
        finiteForecasts;
    private double overflowShares,
        predicted,
        predicted95,
        reach95;

    public StorageHeader Storage => storage;

    /// <summary>The share of scenarios in which it overflows.</summary>
    public double OverflowChance => (double)overflows / scenarios;

    /// <summary>The mean share of cycles.</summary>
    public double OverflowShare => overflowShares / scenarios;

    /// <summary>Of the scenarios that the model applies to, the share in which it says that the queue fits.</summary>
    public double? ModelHolds => modelled == 0 ? null : (double)fits / modelled;

    /// <summary>Of the same, the share in which the model says so, and it overflows.</summary>
    public double? ModelHoldsYetOverflows => modelled == 0 ? null : (double)fitsYetOverflows / modelled;

    /// <summary>The mean over the scenarios that have a prediction.</summary>
    public double? Predicted => predictions == 0 ? null : predicted / predictions;

    /// <summary>The mean over the scenarios that have a forecast and are within capacity.</summary>
    public double? Predicted95 => finiteForecasts == 0 ? null : predicted95 / finiteForecasts;

    /// <summary>Of the scenarios that have a forecast, the share in which it says that the queue fits.</summary>
    public double? ForecastHolds => forecasts == 0 ? null : (double)forecastsThatFit / forecasts;

    public PredictionTallies Predictions { get; private set; }

    public double Reach95 => reach95 / scenarios;

    public void Add(StorageRecord record, bool hasModel)
    {
        scenarios++;
        modelled += hasModel ? 1 : 0;
        overflows += study.Overflows(record) ? 1 : 0;
        fits += record.ModelHolds ? 1 : 0;
        fitsYetOverflows += record.ModelHolds && study.Overflows(record) ? 1 : 0;
        predictions += record.Predicted is null ? 0 : 1;
        overflowShares += record.OverflowShare;
        predicted += record.Predicted ?? 0;
        reach95 += record.Reach95;
        forecasts += record.ForecastHolds is null ? 0 : 1;
        forecastsThatFit += record.ForecastHolds == true ? 1 : 0;
        finiteForecasts += record.Predicted95 is null ? 0 : 1;
        predicted95 += record.Predicted95 ?? 0;
        bool? modelHolds = hasModel ? record.ModelHolds : null;
        Predictions = Predictions.Plus(PredictionTallies.Of(modelHolds, record.ForecastHolds, record.OverflowShare));
    }
}
