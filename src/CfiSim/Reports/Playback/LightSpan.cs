namespace CfiSim.Reports;

/// <summary>What a signal shows. The names are also the classes that the style sheet draws.</summary>
internal enum Aspect
{
    /// <summary>At a crosswalk, "don't walk".</summary>
    Red,
    Green,

    /// <summary>A green under which drivers must yield.</summary>
    Permitted,
    Yellow,
    Walk,

    /// <summary>The flashing time after a walk.</summary>
    Clearance,
}

/// <summary>A time during which a signal shows something other than red, in seconds on the common clock.</summary>
internal readonly record struct LightSpan(double From, double Until, Aspect Aspect)
{
    /// <summary>Where spans overlap, the first of them is shown.</summary>
    public static Aspect AspectAt(IEnumerable<LightSpan> spans, double time) =>
        spans.Where(span => time >= span.From && time < span.Until).Select(span => span.Aspect).FirstOrDefault();
}
