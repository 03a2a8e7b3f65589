using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>What the name of an unmotorised class says about its people.</summary>
[Flags]
internal enum PeopleTraits
{
    None = 0,
    OnFoot = 1,
    ByBicycle = 2,
    OnCrosswalk = 4,
    Clockwise = 8,
    Anticlockwise = 16,

    /// <summary>As schoolchildren are, who are added to the other pedestrians.</summary>
    CountedApart = 32,
}

/// <summary>The words for pedestrians, cyclists and their crossings.</summary>
internal static class PeopleWords
{
    private static readonly Dictionary<string, Crossing> Names = AllNames();
    private static readonly TermSet Kinds = new(VehicleClass.UnmotorisedTerms);

    /// <summary>The crossing that a cell such as PedN, pedn or Ped_N names; null for any other cell.</summary>
    public static Crossing? CrossingNamed(string cell) => Names.TryGetValue(cell, out var crossing) ? crossing : null;

    /// <summary>"Peds" and "Bikes" differ from PedS and BikeS only in letter case.</summary>
    public static bool MayBePlural(string cell) =>
        cell is not ("PedS" or "BikeS")
        && (
            cell.Equals("Peds", StringComparison.OrdinalIgnoreCase)
            || cell.Equals("Bikes", StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>As <see cref="CrossingNamed"/>, but null for a word that may be a plural.</summary>
    public static Crossing? CrossingSurelyNamed(string cell) => MayBePlural(cell) ? null : CrossingNamed(cell);

    public static PeopleTraits TraitsOf(string className)
    {
        string words = Words.Of(className);
        var traits = PeopleTraits.None;
        foreach (var found in Kinds.Take(ref words))
        {
            traits |= found.Key switch
            {
                Term.Pedestrian => PeopleTraits.OnFoot,
                Term.PedestrianGroup => PeopleTraits.OnFoot | PeopleTraits.CountedApart,
                Term.Crosswalk => PeopleTraits.OnCrosswalk,
                Term.Clockwise => PeopleTraits.OnCrosswalk | PeopleTraits.Clockwise,
                Term.Anticlockwise => PeopleTraits.OnCrosswalk | PeopleTraits.Anticlockwise,
                Term.Cyclist => PeopleTraits.ByBicycle,
                _ => PeopleTraits.None,
            };
        }

        return traits;
    }

    private static Dictionary<string, Crossing> AllNames()
    {
        Dictionary<string, Crossing> names = new(StringComparer.OrdinalIgnoreCase);
        foreach (var crossing in Crossings.All)
        {
            string name = crossing.ToString();
            foreach (string joint in (string[])["", " ", "_", "-"])
            {
                names[name.Insert(name.Length - 1, joint)] = crossing;
            }
        }

        return names;
    }
}
