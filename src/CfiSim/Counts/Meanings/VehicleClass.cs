namespace CfiSim.Counts;

internal enum ClassKind
{
    /// <summary>All motor vehicles: a total, or a count that names no class.</summary>
    All,
    Light,
    Heavy,

    /// <summary>Pedestrians and bicycles.</summary>
    Unmotorised,

    /// <summary>Worked out from other counts, as passenger-car units and subtotals are. It is never added.</summary>
    Derived,

    /// <summary>A name that stands among classes. <see cref="TrackSettler"/> settles it by its numbers.</summary>
    Unknown,

    /// <summary>The name of a sheet or a block, which may be a class or only a title. It is settled likewise.</summary>
    UnknownTitle,
}

/// <summary>Counts of one name are the same vehicles, and are taken once. Those of different names are added.</summary>
internal sealed record VehicleClass(ClassKind Kind, string Name)
{
    public static readonly Term[] UnmotorisedTerms =
    [
        Term.Pedestrian,
        Term.PedestrianGroup,
        Term.Cyclist,
        Term.OtherUnmotorised,
        Term.Crosswalk,
        Term.Clockwise,
        Term.Anticlockwise,
    ];

    private static readonly TermSet Names = new([
        Term.CarUnits,
        Term.Light,
        Term.Heavy,
        .. UnmotorisedTerms,
        Term.AllClasses,
    ]);

    public static VehicleClass All { get; } = new(ClassKind.All, "");

    public static VehicleClass Light { get; } = new(ClassKind.Light, "light");

    public static VehicleClass Heavy { get; } = new(ClassKind.Heavy, "heavy");

    /// <summary>Whether the name could stand for the other classes of its kind, as "heavy" does.</summary>
    public bool MayBeSubtotal => Term.ClassGroup.IsAllOf(Name) || Name.Contains('+', StringComparison.Ordinal);

    /// <summary>Takes the words that name a class out of a label's words. Null when there are none.</summary>
    public static VehicleClass? Take(ref string words)
    {
        var found = Names.Take(ref words);
        VehicleClass? Named(ClassKind kind, params Term[] terms)
        {
            string name = string.Join('+', terms.SelectMany(term => found[term]).Select(Singular));
            return name.Length > 0 ? new(kind, name) : null;
        }

        return Named(ClassKind.Derived, Term.CarUnits)
            ?? (found.Contains(Term.Light) && found.Contains(Term.Heavy) ? All : null)
            ?? Named(ClassKind.Light, Term.Light)
            ?? Named(ClassKind.Heavy, Term.Heavy)
            ?? Named(ClassKind.Unmotorised, UnmotorisedTerms)
            ?? (found.Count > 0 ? All : null);
    }

    private static string Singular(string name) => name is [.., not 'u', 's'] ? name[..^1] : name;
}
