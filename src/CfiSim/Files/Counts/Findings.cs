using CfiSim.Model;

namespace CfiSim.Files.Counts;

/// <summary>What a user should hear about a reading. Like things are told together, and however many there are, briefly.</summary>
internal sealed class Findings
{
    private const int Listed = 6;

    private readonly OrderedDictionary<(bool IsWarning, string Topic), (List<string> First, int More)> topics = [];

    public IEnumerable<string> Warnings => Sentences(warnings: true);

    public IEnumerable<string> LeftOut => Sentences(warnings: false);

    /// <summary>As in "a, b and 3 more".</summary>
    public static string Some(IEnumerable<string> items, int most = Listed)
    {
        string[] all = [.. items];
        return Some(all.Take(most), all.Length - most, "and");
    }

    /// <summary>For something that may make the demand wrong. Without an item, the topic is the whole sentence.</summary>
    public void Warn(string topic, string? item = null) => Add((true, topic), item);

    public void LeaveOut(string topic, string? item = null) => Add((false, topic), item);

    private static string Some(IEnumerable<string> first, int more, string conjunction) =>
        Wording.List(more > 0 ? first.Append($"{more} more") : first, conjunction);

    private void Add((bool, string) key, string? item)
    {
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

        topics[key] = (first, more);
    }

    private IEnumerable<string> Sentences(bool warnings) =>
        from topic in topics
        where topic.Key.IsWarning == warnings
        select SafeText.ForTerminal(topic.Key.Topic + (topic.Value.First.Count > 0 ? $": {Some(topic.Value.First, topic.Value.More, "and")}." : "."));
}
