using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>What a user should hear about a reading. Like things are told together, and however many there are, briefly.</summary>
internal sealed class Findings
{
    private const int Listed = 6,
        MostTopics = 200;

    private readonly OrderedDictionary<(bool IsWarning, string Topic), (List<string> First, int More)> topics = [];

    public IEnumerable<string> Warnings => Sentences(warnings: true);

    public IEnumerable<string> LeftOut => Sentences(warnings: false);

    /// <summary>As in "a, b and 3 more".</summary>
    public static string Some(IEnumerable<string> items, int most = Listed)
    {
        string[] all = [.. items];
        return Join(all.Take(most), all.Length - most);
    }

    /// <summary>For something that may make the demand wrong. Without an item, the topic is the whole sentence.</summary>
    public void Warn(string topic, string? item = null) => Add((true, topic), item);

    public void LeaveOut(string topic, string? item = null) => Add((false, topic), item);

    public void LeaveOut(string topic, Sheet sheet, int line) =>
        LeaveOut(
            sheet.Name is null ? topic : $"{topic} in sheet {SafeText.Quote(sheet.Name)}",
            sheet.Name is null ? $"line {line}" : $"row {line}"
        );

    public void Include(Findings other)
    {
        foreach (var (key, (first, more)) in other.topics)
        {
            Add(key, null, more);
            first.ForEach(item => Add(key, item));
        }
    }

    private static string Join(IEnumerable<string> first, int more) => Wording.List(more > 0 ? first.Append($"{more} more") : first, "and");

    private void Add((bool IsWarning, string Topic) key, string? item, int unlisted = 0)
    {
        if (topics.Count >= MostTopics && !topics.ContainsKey(key))
        {
            (key, item) = ((key.IsWarning, "There is more of the same"), null);
        }

        var (first, more) = topics.TryGetValue(key, out var known) ? known : ([], 0);
        if (item is not null && !first.Contains(item))
        {
            if (first.Count < Listed)
            {
                first.Add(item);
            }
            else
            {
                more++;
            }
        }

        topics[key] = (first, more + unlisted);
    }

    private IEnumerable<string> Sentences(bool warnings) =>
        from topic in topics
        where topic.Key.IsWarning == warnings
        select SafeText.ForTerminal(
            topic.Key.Topic + (topic.Value.First.Count > 0 ? $": {Join(topic.Value.First, topic.Value.More)}." : ".")
        );
}
