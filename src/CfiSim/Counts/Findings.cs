using System.Globalization;
using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>
/// What a user should hear about a reading: warnings, and notes of what was left out. Each sentence has a topic, which
/// is its opening words. Findings with the same topic become one sentence that lists their items and gives their sum.
/// </summary>
internal sealed class Findings
{
    private const int Listed = 6;
    private const int Remembered = 50;
    private const int MostTopics = 200;

    private readonly OrderedDictionary<(bool IsWarning, string Text), Topic> topics = [];

    public IEnumerable<string> Warnings => Sentences(warnings: true);

    public IEnumerable<string> LeftOut => Sentences(warnings: false);

    /// <summary>As in "a, b and 3 more".</summary>
    public static string Some(IEnumerable<string> items, int most = Listed)
    {
        string[] all = [.. items];
        return Join(all.Take(most), all.Length - most);
    }

    /// <summary>As in "1,234.5".</summary>
    public static string Show(double number) => number.ToString("#,0.#", CultureInfo.InvariantCulture);

    /// <summary>For something that may make the demand wrong.</summary>
    /// <param name="topic">Without an item, the whole sentence.</param>
    /// <param name="item">One more thing to list after it.</param>
    /// <param name="sum">Of the numbers concerned. It is added to those of the topic's other items.</param>
    public void Warn(string topic, string? item = null, double sum = 0) => Add((true, topic), item, sum);

    public void LeaveOut(string topic, string? item = null, double sum = 0) => Add((false, topic), item, sum);

    public void LeaveOut(string topic, Sheet sheet, int line, double sum = 0) =>
        LeaveOut(
            sheet.Name is null ? topic : $"{topic} in sheet {SafeText.Quote(sheet.Name)}",
            sheet.Name is null ? $"line {line}" : $"row {line}",
            sum
        );

    public void LeaveOut(string topic, Sheet sheet, Row row) => LeaveOut(topic, sheet, row.Line, row.Numbers.Sum());

    public void Include(Findings other)
    {
        foreach (var (key, topic) in other.topics)
        {
            var own = Add(key, null, topic.Sum);
            own.Unlisted += topic.Unlisted;
            topic.Items.ForEach(item => Add(key, item, 0));
        }
    }

    private static string Join(IEnumerable<string> first, int more) =>
        Wording.List(more > 0 ? first.Append($"{more} more") : first, "and");

    private Topic Add((bool IsWarning, string Text) key, string? item, double sum)
    {
        if (topics.Count >= MostTopics && !topics.ContainsKey(key))
        {
            (key, item) = ((key.IsWarning, "There is more of the same"), null);
        }

        if (!topics.TryGetValue(key, out var topic))
        {
            topic = new Topic();
            topics[key] = topic;
        }

        topic.Sum += sum;
        bool isNew = item is not null && !topic.Items.Contains(item);
        if (isNew && topic.Items.Count < Remembered)
        {
            topic.Items.Add(item!);
        }
        else if (isNew)
        {
            topic.Unlisted++;
        }

        return topic;
    }

    private IEnumerable<string> Sentences(bool warnings) =>
        from entry in topics
        where entry.Key.IsWarning == warnings
        let items = entry.Value.Items.Count > 0 ? $": {Join(entry.Value.Items.Take(Listed), entry.Value.More)}" : ""
        let sum = entry.Value.Sum != 0 ? $" (sum {Show(entry.Value.Sum)})" : ""
        select SafeText.ForTerminal($"{entry.Key.Text}{items}{sum}.");

    private sealed class Topic
    {
        public List<string> Items { get; } = [];

        public int Unlisted { get; set; }

        public int More => Unlisted + Items.Count - Listed;

        public double Sum { get; set; }
    }
}
