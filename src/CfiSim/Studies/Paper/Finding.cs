namespace CfiSim.Studies;

/// <summary>One of the paper's claims, by its label, with a verdict against each baseline.</summary>
internal sealed record Finding(string Claim, IReadOnlyList<Verdict> Verdicts);

/// <summary>Whether a claim appears when a model is compared with one baseline plan.</summary>
internal sealed record Verdict(string Baseline, Appears Appears, Evidence Evidence);

internal enum Appears
{
    Yes,
    No,
    Unclear,
}

/// <summary>The figures behind a <see cref="Verdict"/>.</summary>
internal abstract record Evidence
{
    /// <summary>Too few of the scenarios that the claim concerns have finished.</summary>
    public sealed record TooFewScenarios : Evidence;

    /// <summary>The baseline's figure is 0, so the change cannot be given as a share of it.</summary>
    public sealed record BaselineIsZero : Evidence;

    /// <summary>The model's figure less the baseline's.</summary>
    /// <param name="Share">The mean change, as a share of the baseline's mean.</param>
    /// <param name="HalfWidth">Of the share's 95% interval.</param>
    /// <param name="LowerScenarios">The scenarios in which the model's figure is lower.</param>
    /// <param name="Scenarios">All the scenarios that were compared.</param>
    public sealed record RelativeChange(double Share, double HalfWidth, int LowerScenarios, int Scenarios) : Evidence;

    /// <summary>The standard deviations of delay over scenarios, in s/km.</summary>
    public sealed record Spreads(double Model, double Baseline) : Evidence;

    /// <summary>The number of five-minute intervals in which the model has less delay, out of all of them.</summary>
    public sealed record LowerIntervals(int Lower, int All) : Evidence;
}
