using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// The three aims of one-step, each deciding among the plans that tie on those before. A plan's aims are the sum of
/// those of its parts.
/// </summary>
/// <param name="Excess">Of (6), (7) and (24) together, in vehicles. Less is better.</param>
/// <param name="Bounded">Σ min(μ, 1).</param>
/// <param name="Value">Σμ + Σηb/C.</param>
internal readonly record struct Aims(double Excess, double Bounded, double Value)
{
    /// <summary>Sorts better aims first. Rounding keeps one aim's last digits from deciding over the next.</summary>
    public (double, double, double) Rank => (Math.Round(Excess, 7), -Math.Round(Bounded, 7), -Value);

    public static Aims operator +(Aims a, Aims b) => new(a.Excess + b.Excess, a.Bounded + b.Bounded, a.Value + b.Value);

    public static Aims operator -(Aims a, Aims b) => new(a.Excess - b.Excess, a.Bounded - b.Bounded, a.Value - b.Value);

    /// <summary>By the equations themselves.</summary>
    public static Aims Of(Site site, Demand demand, Plan plan)
    {
        var score = PaperModel.Score(site, demand, plan);
        return new Aims(
            score.Violations.Sum(violation => violation.Excess ?? 0),
            PaperModel.BoundedMultiplierSum(LinkFlow.All(site, demand), plan),
            score.MultiplierSum + score.Bandwidth / plan.Cycle
        );
    }

    public Aims Plus(double value) => this with { Value = Value + value };

    /// <summary>Whether only <see cref="Value"/> is left to decide between the two.</summary>
    public bool TiesBeforeValue(Aims other) => AreEqual(Excess, other.Excess) && AreEqual(Bounded, other.Bounded);

    public bool Beats(Aims other)
    {
        if (!AreEqual(Excess, other.Excess))
        {
            return Excess < other.Excess;
        }

        if (!AreEqual(Bounded, other.Bounded))
        {
            return Bounded > other.Bounded;
        }

        return Value > other.Value && !AreEqual(Value, other.Value);
    }

    /// <summary>Rounding errors grow with the figure, which is huge near saturation and near no demand.</summary>
    private static bool AreEqual(double a, double b) => Math.Abs(a - b) <= PaperModel.Tolerance + 1e-13 * Math.Abs(a);
}
