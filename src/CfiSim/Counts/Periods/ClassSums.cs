namespace CfiSim.Counts;

/// <summary>One movement's vehicles in one interval, by kind of class. Each is null where the file has none.</summary>
internal readonly record struct ClassSums(double? All, double? Light, double? Heavy, double? Unmotorised)
{
    /// <summary>The classes are preferred to their total, which may have bicycles in it.</summary>
    public double Vehicles => UsesClasses ? Classes : All!.Value;

    /// <summary>By how much the total is above the classes. Bicycles in it do not count.</summary>
    public double Excess => Agree ? 0 : (All ?? 0) - Classes;

    public bool MissesTotal => All is not null && !Agree && (UsesClasses || All < Classes);

    private double Classes => (Light ?? 0) + (Heavy ?? 0);

    private bool Agree =>
        All is { } all && (Math.Abs(all - Classes) < 1e-6 || Math.Abs(all - Classes - (Unmotorised ?? 0)) < 1e-6);

    private bool UsesClasses => All is null || Agree || (Light is not null && (All < Classes || Heavy is not null));

    public ClassSums Plus(ClassKind kind, double count) =>
        kind switch
        {
            ClassKind.All => this with { All = (All ?? 0) + count },
            ClassKind.Light => this with { Light = (Light ?? 0) + count },
            ClassKind.Heavy => this with { Heavy = (Heavy ?? 0) + count },
            ClassKind.Unmotorised => this with { Unmotorised = (Unmotorised ?? 0) + count },
            _ => this,
        };
}
