namespace CfiSim.Studies;

/// <summary>
/// How one storage fared under one plan. It overflows in a scenario when it does so in more cycles than the study
/// allows.
/// </summary>
internal sealed class StorageSummary(StudyHeader study, StorageHeader storage)
{
    private int scenarios,
        overflows,
        fits,
        fitsYetOverflows,
        predictions;
    private double overflowShares,
        predicted,
        reach95;

    public StorageHeader Storage => storage;

    /// <summary>The share of scenarios in which it overflows.</summary>
    public double OverflowChance => (double)overflows / scenarios;

    /// <summary>The mean share of cycles.</summary>
    public double OverflowShare => overflowShares / scenarios;

    /// <summary>The share of scenarios in which the model says that the queue fits.</summary>
    public double ModelHolds => (double)fits / scenarios;

    /// <summary>The share of all scenarios in which the model says so, and it overflows.</summary>
    public double ModelHoldsYetOverflows => (double)fitsYetOverflows / scenarios;

    /// <summary>The mean over the scenarios that have a prediction.</summary>
    public double? Predicted => predictions == 0 ? null : predicted / predictions;

    public double Reach95 => reach95 / scenarios;

    public void Add(StorageRecord record)
    {
        scenarios++;
        overflows += study.Overflows(record) ? 1 : 0;
        fits += record.ModelHolds ? 1 : 0;
        fitsYetOverflows += record.ModelHolds && study.Overflows(record) ? 1 : 0;
        predictions += record.Predicted is null ? 0 : 1;
        overflowShares += record.OverflowShare;
        predicted += record.Predicted ?? 0;
        reach95 += record.Reach95;
    }
}
