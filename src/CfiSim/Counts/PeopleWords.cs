using System.Text.RegularExpressions;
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
}

/// <summary>The words for pedestrians, cyclists and their crossings.</summary>
internal static partial class PeopleWords
{
    private static readonly Dictionary<string, Crossing> Names = AllNames();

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
        var traits = PeopleTraits.None;
        foreach (Match word in Traits().Matches(Words.Of(className)))
        {
            traits |= word.Value switch
            {
                "ped" or "pedestrian" => PeopleTraits.OnFoot,
                "crosswalk" or "cross walk" => PeopleTraits.OnCrosswalk,
                "cw" => PeopleTraits.OnCrosswalk | PeopleTraits.Clockwise,
                "ccw" => PeopleTraits.OnCrosswalk | PeopleTraits.Anticlockwise,
                _ => PeopleTraits.ByBicycle,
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

    [GeneratedRegex(@"\b(ped|pedestrian|cross ?walk|c?cw|pcl)(?=s?\b)|bike|cycl")]
    private static partial Regex Traits();
}
