using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using CfiSim.Input;

namespace CfiSim.Counts;

/// <summary>The sections of Vocabulary.txt that the reader asks for. That file says what each is for.</summary>
internal enum Term
{
    North, East, South, West, From, To, Leg, Bound, Unassigned,
    Left, Through, Right, UTurn, SharedWithRight, SharedWithLeft, FifthLeg, OnRed, Slip, Lane,
    CarUnits, Light, Heavy, AllClasses, ClassGroup, NumberedClass, VehiclesToo, Degree, Remarks,
    Pedestrian, PedestrianGroup, Cyclist, Crosswalk, Clockwise, Anticlockwise, OtherUnmotorised,
    Total, Summary, Percent, Factor, Measure, NotVehicles, Rate, Unit, Units, Filler, PartOfDay,
    SummaryTitle, Rolling, Hourly, OfOneRow, OneHour, Daily, AboutTime, Morning, Afternoon, HourHeading,
    Both, PeakHour, Starting, Ending, TimesStart, TimesEnd, Cumulative, Statement,
    VolumeRow, FutureRow, PeakFactorRow, GrowthRow, HeavyRow, PedestrianRow, CyclistRow,
}

/// <summary>Looks up the phrases of Vocabulary.txt in text that <see cref="Words.Of"/> has tidied.</summary>
internal static class Vocabulary
{
    private static readonly Dictionary<string, List<string>> Sections = Load();
    private static readonly ConcurrentDictionary<Term, Regex> Anywhere = [];
    private static readonly ConcurrentDictionary<Enum, Regex> Whole = [];

    public static bool IsIn(this Term term, string words) => Finder(term).IsMatch(words);

    public static bool IsAllOf(this Term term, string words) =>
        Whole.GetOrAdd(term, key => Compile($"^{PatternOf($"{key}")}$")).IsMatch(words);

    public static bool IsAllOf(this Role role, string words) =>
        Whole.GetOrAdd(role, key => Compile($"^{PatternOf($"Role.{key}")}$")).IsMatch(words);

    public static string RemovedFrom(this Term term, string words) => Words.Close(Finder(term).Replace(words, " "));

    /// <summary>Finds any of the terms as whole words, each in a group of its name.</summary>
    public static Regex FinderOf(params Term[] terms) =>
        Compile($"(?<![^ ])({string.Join('|', terms.Select(term => $"(?<{term}>{PatternOf($"{term}")})"))})(?![^ ])");

    private static Regex Finder(Term term) => Anywhere.GetOrAdd(term, key => FinderOf(key));

    private static Regex Compile(string pattern) => new(pattern, RegexOptions.ExplicitCapture);

    private static string PatternOf(string section)
    {
        string phrases = string.Join('|', Sections[section]);
        return $"({Regex.Replace(phrases, "{([A-Za-z]+)}", other => PatternOf(other.Groups[1].Value))})";
    }

    private static Dictionary<string, List<string>> Load()
    {
        Dictionary<string, List<string>> sections = [];
        List<string> phrases = [];
        foreach (string line in BuiltIn.Text("counts/Vocabulary.txt").Split('\n', StringSplitOptions.TrimEntries))
        {
            if (line is ['[', >= 'A' and <= 'Z', .., ']'])
            {
                phrases = [];
                sections.Add(line[1..^1], phrases);
            }
            else if (line is [not '#', ..])
            {
                phrases.AddRange(line.Split(", "));
            }
        }

        return sections;
    }
}

/// <summary>Terms that compete for the same words, as Light and Heavy do for "light trucks".</summary>
internal sealed class TermSet(params Term[] terms)
{
    private readonly Lazy<Regex> finder = new(() => Vocabulary.FinderOf(terms));

    /// <summary>Takes the phrases out of the words, and gives them by term.</summary>
    public ILookup<Term, string> Take(ref string words)
    {
        var found = finder.Value.Matches(words).ToLookup(TermOf, match => match.Value.Trim());
        words = found.Count == 0 ? words : Words.Close(finder.Value.Replace(words, " "));
        return found;
    }

    /// <summary>Puts each term's name in the place of its phrases.</summary>
    public string Standardise(string words) =>
        finder.Value.Replace(words, match => TermOf(match).ToString().ToLowerInvariant());

    private Term TermOf(Match match) => terms.First(term => match.Groups[term.ToString()].Success);
}
