namespace CfiSim.Analysis;

/// <summary>The hits and misses of one way to predict overflow, counted in storages.</summary>
/// <param name="Foreseen">They overflow, as predicted.</param>
/// <param name="Missed">They overflow, though their queues were predicted to fit.</param>
/// <param name="Cleared">Their queues fit, as predicted.</param>
/// <param name="FalseAlarms">Their queues fit, though they were predicted to overflow.</param>
internal readonly record struct PredictionTally(int Foreseen, int Missed, int Cleared, int FalseAlarms)
{
    /// <summary>
    /// A storage overflows if it does so in more than this share of simulated cycles. That is what a 95th percentile
    /// predicts, so the user's own overflow limit does not change it.
    /// </summary>
    public const double OverflowShare = 0.05;

    public int Overflowing => Foreseen + Missed;

    public int Fitting => Cleared + FalseAlarms;

    public bool IsEmpty => Overflowing + Fitting == 0;

    /// <summary>Of the storages that overflow; null when there is none.</summary>
    public double? ForeseenShare => Overflowing == 0 ? null : (double)Foreseen / Overflowing;

    /// <summary>Of the others; null when there is none.</summary>
    public double? ClearedShare => Fitting == 0 ? null : (double)Cleared / Fitting;

    public static PredictionTally operator +(PredictionTally a, PredictionTally b) =>
        new(a.Foreseen + b.Foreseen, a.Missed + b.Missed, a.Cleared + b.Cleared, a.FalseAlarms + b.FalseAlarms);

    /// <summary>Of one storage. It counts nowhere if nothing was predicted for it.</summary>
    public static PredictionTally Of(bool? predictedToFit, double overflowShare)
    {
        bool overflows = overflowShare > OverflowShare + 1e-9;
        return (predictedToFit, overflows) switch
        {
            (null, _) => default,
            (false, true) => new() { Foreseen = 1 },
            (true, true) => new() { Missed = 1 },
            (true, false) => new() { Cleared = 1 },
            (false, false) => new() { FalseAlarms = 1 },
        };
    }
}

/// <summary>The two predictions of overflow, side by side. Each counts the storages that it applies to.</summary>
/// <param name="Model">The paper's constraint, (6) or (24).</param>
/// <param name="Forecast">predicted95 against the storage's spaces.</param>
internal readonly record struct PredictionTallies(PredictionTally Model, PredictionTally Forecast)
{
    public static PredictionTallies Of(bool? modelHolds, bool? forecastHolds, double overflowShare) =>
        new(PredictionTally.Of(modelHolds, overflowShare), PredictionTally.Of(forecastHolds, overflowShare));

    public static PredictionTallies Sum(IEnumerable<PredictionTallies> all) =>
        all.Aggregate(default(PredictionTallies), (sum, next) => sum.Plus(next));

    /// <summary>Whether predicted95 says that a queue fits. It is null over capacity, where no queue does.</summary>
    public static bool ForecastFits(double? predicted95, int spaces) => predicted95 <= spaces;

    public PredictionTallies Plus(PredictionTallies other) => new(Model + other.Model, Forecast + other.Forecast);
}
