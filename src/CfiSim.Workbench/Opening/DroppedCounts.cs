using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Workbench.Working;
using static System.FormattableString;

namespace CfiSim.Workbench.Opening;

/// <summary>Which part of a count or Synchro file to open. Each may be null, for the first or the busiest.</summary>
/// <param name="Intersection">One of the menu's values.</param>
/// <param name="Day">Likewise.</param>
/// <param name="Peak">"am", "midday" or "pm".</param>
/// <param name="From">The start of a period that is given in place of a peak.</param>
/// <param name="To">Its end.</param>
/// <param name="VolumesOnly">Whether a Synchro file is to leave the site and the plan as they are.</param>
internal sealed record CountChoice(
    string? Intersection,
    string? Day,
    string? Peak,
    TimeOnly? From,
    TimeOnly? To,
    bool VolumesOnly
);

internal sealed record MenuEntry(string Value, string Label);

/// <param name="Intersections">Empty if the file has only one.</param>
/// <param name="Days">Of the chosen intersection.</param>
/// <param name="HasTimes">Whether a period can be chosen.</param>
/// <param name="IsSynchro">Whether the file has sites and plans beside its volumes.</param>
internal sealed record CountMenus(
    IReadOnlyList<MenuEntry> Intersections,
    IReadOnlyList<string> Days,
    bool HasTimes,
    bool IsSynchro
);

/// <summary>A count file or a Synchro model that was dropped on the page, and what can be chosen from it.</summary>
internal sealed class DroppedCounts
{
    private readonly DroppedFile file;
    private readonly CountChoice choice;
    private readonly CountFile counts;
    private readonly SynchroFile model;

    /// <exception cref="InputException">The file has no counts.</exception>
    public DroppedCounts(DroppedFile file, CountChoice choice)
    {
        this.file = file;
        counts = CountFile.FromBytes(file.Content, file.Name);
        model = SynchroFile.FromBytes(file.Content, file.Name);

        var signals = Signals();
        var intersections = signals.Count > 0 ? signals : CountedIntersections();
        this.choice = choice with { Intersection = choice.Intersection ?? intersections.FirstOrDefault()?.Value };
        if (signals.Count > 0)
        {
            Menus = new CountMenus(signals, Days: [], HasTimes: false, IsSynchro: true);
            return;
        }

        var wholeCount = new CountOptions { Selection = new() { Intersection = this.choice.Intersection } };
        var days = Attempt(() => counts.ListDays(wholeCount)) ?? [];

        // A count that cannot be read as a whole may yet be read for some period.
        bool hasTimes = Attempt(() => counts.Read(wholeCount)) is not { Period.Start: null };
        bool hasChoices = intersections.Count > 0 || days.Count > 1 || hasTimes;
        Menus = hasChoices ? new CountMenus(intersections, days, hasTimes, IsSynchro: false) : null;
    }

    /// <summary>Null where there is nothing to choose.</summary>
    public CountMenus? Menus { get; }

    /// <exception cref="InputException">The file cannot give what was chosen.</exception>
    public Work PutIn(Work work)
    {
        if (Menus is { IsSynchro: true } && !choice.VolumesOnly)
        {
            var site = model.Import(choice.Intersection);
            string source = Invariant($"{file.Name}: intersection {site.Id}, {site.Demand.Total:#,0} veh/h");
            var demand = WorkDemand.Of(site.Demand, start: null, source, site.Notes);
            return work.With(site.Network).With(site.Plan) with { Demand = demand };
        }

        var options = new CountOptions
        {
            Selection = new()
            {
                Intersection = choice.Intersection,
                Date = choice.Day,
                From = choice.From,
                To = choice.To,
            },
            Peak = choice.Peak is null ? null : Peak.Parse(choice.Peak),
        };
        return work with { Demand = WorkDemand.Of(counts.Read(options)) };
    }

    /// <summary>Null if the file refuses. Its reason is given when the choice itself is read.</summary>
    private static T? Attempt<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static string LabelOf(string? id, string? name) => string.Join(": ", new[] { id, name }.OfType<string>());

    /// <summary>Empty unless the file is a whole Synchro model.</summary>
    private List<MenuEntry> Signals()
    {
        if (Attempt(model.ListSignals) is not { } ids)
        {
            return [];
        }

        var named = Attempt(() => counts.ListIntersections()) ?? [];
        string? NameOf(string id) => named.FirstOrDefault(each => each.Id == id)?.Name;
        return [.. ids.Select(id => Invariant($"{id}")).Select(id => new MenuEntry(id, LabelOf(id, NameOf(id))))];
    }

    /// <summary>Empty if there is only one.</summary>
    private List<MenuEntry> CountedIntersections()
    {
        var all = counts.ListIntersections();
        var byId = all.ToLookup(each => each.Id);
        MenuEntry EntryOf(CountedIntersection each)
        {
            string? ownId = byId[each.Id].Count() == 1 ? each.Id : null;
            return new MenuEntry(ownId ?? each.Name ?? each.Id ?? "", LabelOf(each.Id, each.Name));
        }

        return all.Count > 1 ? [.. all.Select(EntryOf).Where(entry => entry.Value.Length > 0)] : [];
    }
}
