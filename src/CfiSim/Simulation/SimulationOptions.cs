using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Simulation;

/// <summary>How vehicles' arrivals are spaced.</summary>
public enum Arrivals
{
    /// <summary>Poisson.</summary>
    Random,

    /// <summary>Evenly, as the analytic methods assume.</summary>
    Uniform,
}

/// <summary>How much to simulate, and with which vehicles.</summary>
public sealed record SimulationOptions
{
    /// <summary>Independent runs, over which estimates are taken.</summary>
    public int Replications { get; init; } = 5;

    /// <summary>Plans simulated with the same seed meet the same vehicles.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The measured period.</summary>
    public TimeSpan Duration { get; init; } = TimeSpan.FromMinutes(60);

    /// <summary>
    /// Run before the measured period, to fill the empty site. Unless it is set it reads as five minutes, and a site
    /// whose longest free trip takes longer is given that time.
    /// </summary>
    public TimeSpan WarmUp
    {
        get => GivenWarmUp ?? TimeSpan.FromMinutes(5);
        init => GivenWarmUp = value;
    }

    /// <summary>Random unless set.</summary>
    public Arrivals Arrivals { get; init; }

    /// <summary>Never changes a result.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// The share of the mean delay that its interval must be within, above 0 and below 1. The calls of <c>Analyzer</c>
    /// add replications until it is, up to 1,000. <see cref="Simulator"/> does not use it.
    /// </summary>
    public double? Precision { get; init; }

    /// <summary>Null where the site decides.</summary>
    internal TimeSpan? GivenWarmUp { get; init; }

    /// <summary>These options, with a warm-up that covers the longest free trip unless one is given.</summary>
    internal SimulationOptions For(params IEnumerable<Site> sites) =>
        WithWarmUpOfAtLeast(sites.Max(site => site.LongestFreeTrip));

    /// <summary>These options, with a warm-up of whole minutes that covers a time unless one is given.</summary>
    internal SimulationOptions WithWarmUpOfAtLeast(double seconds)
    {
        var needed = TimeSpan.FromMinutes(Math.Ceiling(seconds / 60));
        return GivenWarmUp is null && needed > WarmUp ? this with { WarmUp = needed } : this;
    }

    internal ParallelOptions Parallelism(CancellationToken cancellation) =>
        new() { MaxDegreeOfParallelism = Threads, CancellationToken = cancellation };

    internal void Check(Demand demand)
    {
        InputException.UnlessWithin("replications", Replications, 1, Limits.MaxReplications);
        InputException.UnlessWithin("duration", Duration.TotalMinutes, 1, Limits.MaxMinutes, " minutes");
        InputException.UnlessWithin("warm-up", WarmUp.TotalMinutes, 0, Limits.MaxMinutes, " minutes");
        InputException.UnlessWithin("threads", Threads, 1, Limits.MaxThreads);
        VehicleLimit.Check(demand.Total, this);
    }
}
