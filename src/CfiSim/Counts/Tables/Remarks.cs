using System.Text.RegularExpressions;

namespace CfiSim.Counts;

/// <summary>The titles that change what a table's numbers mean. Each is null where there is none.</summary>
/// <param name="Rates">Says that the numbers are veh/h.</param>
/// <param name="Ends">Says that each time ends its interval.</param>
/// <param name="Cumulative">Says that the numbers are running totals.</param>
internal sealed partial record Remarks(string? Rates = null, string? Ends = null, string? Cumulative = null)
{
    public static Remarks None { get; } = new();

    /// <summary>"Peak: 3,200 veh/h" and "Period ends 18:00" give one figure, and say nothing of the rows.</summary>
    public Remarks With(string title)
    {
        string words = Words.Of(title);
        return new(
            Term.Rate.IsIn(words) && !Term.PeakHour.IsIn(words) && !Figure().IsMatch(words) ? title : Rates,
            Term.TimesEnd.IsIn(words) && !EndsWithClock().IsMatch(words) && !Term.TimesStart.IsIn(words) ? title : Ends,
            Term.Cumulative.IsIn(words) ? title : Cumulative
        );
    }

    public Remarks Over(Remarks other) => new(Rates ?? other.Rates, Ends ?? other.Ends, Cumulative ?? other.Cumulative);

    [GeneratedRegex(@"[0-9]{3} (v|pc)|(vph|\bh|hr|hour|rate) [0-9 ]*[0-9]{3}$")]
    private static partial Regex Figure();

    [GeneratedRegex("(end|ends|ending|ended|at|to|until) [0-9]+( [0-9]{2})*( [ap]m)?$")]
    private static partial Regex EndsWithClock();
}
