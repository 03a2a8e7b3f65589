using System.Text.RegularExpressions;
using CfiSim.Analysis;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>
/// Rewords a message for someone who has never seen the input files. The terminal and the JSON keep the keys, which
/// tell the author what to edit. Only whole keys of <see cref="KeyGlossary"/> are replaced. Text in quotation marks,
/// and the names that the user gave to sites, roads and plans, stay as they are.
/// </summary>
internal sealed class ClientWords(Comparison comparison)
{
    /// <summary>A key is singular, but "the exit lanes" are not.</summary>
    private static readonly Dictionary<string, string> PluralVerbs = new()
    {
        [" is"] = " are",
        [" has"] = " have",
        [" needs"] = " need",
        [" carries"] = " carry",
        [" overflows"] = " overflow",
    };

    /// <summary>What to call a result, by its name, where that name is a key.</summary>
    public IReadOnlyDictionary<string, string> Labels { get; init; } = new Dictionary<string, string>();

    /// <summary>
    /// A warning may begin with its result's name, or as in "AM peak, full: ". The name of an only result is left off.
    /// </summary>
    public string OfWarning(string warning)
    {
        foreach (var subject in comparison.Results.OrderByDescending(result => result.Name.Length))
        {
            var opening = Regex.Match(warning, $@"^(?<peak>\S+ peak, )?{Regex.Escape(subject.Name)}: ");
            if (opening.Success)
            {
                string label = Labels.GetValueOrDefault(subject.Name, subject.Name);
                string sentences = Reword(warning[opening.Length..], subject);
                return opening.Groups["peak"].Value + (comparison.Results.Count == 1 ? "" : $"{label}: ") + sentences;
            }
        }

        return Of(warning);
    }

    public string Of(string sentences) => Reword(sentences, comparison.Recommended);

    private static bool BeginsSentence(string text, int place) =>
        place == 0 || text.AsSpan(0, place).EndsWith(". ", StringComparison.Ordinal);

    private string Reword(string text, PlanResult subject)
    {
        var glossary = GlossaryFor(text, subject);
        if (glossary.Count == 0)
        {
            return text;
        }

        string keys = string.Join('|', glossary.Keys.OrderByDescending(key => key.Length).Select(Regex.Escape));
        string verbs = string.Join('|', PluralVerbs.Keys);
        string Replacement(Match match)
        {
            string key = match.Groups["key"].Value;
            if (!glossary.TryGetValue(key, out string? words) || words == key)
            {
                return match.Value;
            }

            string verb = match.Groups["verb"].Value;
            bool isPlural = words.EndsWith("lanes", StringComparison.Ordinal) && verb.Length > 0;
            return (BeginsSentence(text, match.Index) ? words.Capitalized() : words)
                + (isPlural ? PluralVerbs[verb] : verb);
        }

        string pattern = $"""(?<![\w.-])(?<key>{keys})(?![\w-]|\.\w)(?<verb>(?:{verbs})\b)?|"[^"]*"(?!\w)""";
        return Regex.Replace(text, pattern, Replacement, RegexOptions.CultureInvariant);
    }

    /// <summary>The keys that occur in a text. A user's own name stands for itself.</summary>
    private Dictionary<string, string> GlossaryFor(string text, PlanResult subject)
    {
        IEnumerable<(string Key, string Words)> entries =
        [
            .. comparison.Results.SelectMany(UsersNames).Select(name => (name, name)),
            .. KeyGlossary.FoundIn(text, subject.Site.Network),
            .. comparison.Results.DistinctBy(result => result.Site.Network).Prepend(subject).SelectMany(KeyGlossary.Of),
        ];
        return entries
            .Where(entry => entry.Key.Length > 0 && text.Contains(entry.Key, StringComparison.Ordinal))
            .DistinctBy(entry => entry.Key)
            .ToDictionary(entry => entry.Key, entry => entry.Words);
    }

    private static IEnumerable<string> UsersNames(PlanResult result)
    {
        var network = result.Site.Network;
        return [result.Name, network.Name, .. Compasses.All.Select(leg => network[leg].Name).OfType<string>()];
    }
}
