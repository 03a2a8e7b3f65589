using System.Globalization;
using CfiSim.Input;

namespace CfiSim.Counts;

/// <summary>An intersection as a count file knows it.</summary>
internal readonly record struct CountedSite(string? Id, string? Name)
{
    public override string ToString() =>
        (Id, Name) switch
        {
            (null, null) => "one without a name",
            (null, _) => SafeText.Quote(Name!),
            (_, null) => SafeText.Shorten(Id),
            _ => $"{SafeText.Shorten(Id)} ({SafeText.Shorten(Name)})",
        };
}

/// <summary>Finds the intersection asked for as the rows go by, so that only its counts are kept.</summary>
internal sealed class SitePicker(string path, string? wanted, Scanner scanner)
{
    private const int Listed = 60;

    private readonly HashSet<CountedSite> all = [],
        best = [];
    private readonly string? asked = wanted is null ? null : Tidy(wanted.Trim());
    private readonly string[] askedWords = Words.Of(wanted ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
    private readonly Memo<string[]> words = new(name => Words.Of(name).Split(' '));
    private Fit bestFit = Fit.PartOfName;
    private IntersectionCounts? siteCounts;

    private enum Fit
    {
        None,
        PartOfName,
        WordsOfName,
        SheetName,
        Alias,
        Name,
        Id,
    }

    /// <summary>An ID as it was before a spreadsheet made 12 into 12.0.</summary>
    public static string Tidy(string id) =>
        id.AsSpan().ContainsAny('.', '+')
        && CountCell.Parse(id) is { Kind: CellKind.Number, IsUnsure: false } number
        && double.IsInteger(number.Value)
            ? number.Value.ToString(CultureInfo.InvariantCulture)
            : id;

    /// <summary>Scans the file. A row of totals belongs to the same intersection as the counts above it.</summary>
    public (CountedSite Site, IntersectionCounts Counts) Pick()
    {
        IntersectionCounts? current = null;
        foreach (var found in scanner.Rows())
        {
            current = found.IsSummary ? current : CountsFor(found.Table, found.Row);
            current?.Add(found);
        }

        // The sheet or the site that was asked for may be one whose table could not be read.
        foreach (var (sheet, site, refusal) in asked is not null && best.Count == 0 ? scanner.Refusals.All : [])
        {
            if (FitOf(site, sheet) > Fit.None || FitOf(new CountedSite(null, sheet), null) > Fit.None)
            {
                throw refusal;
            }
        }

        return Chosen();
    }

    /// <summary>Scans the file for the intersections that there are to choose from, in its order.</summary>
    public IReadOnlyList<CountedSite> List()
    {
        foreach (var found in scanner.Rows().Where(found => !found.IsSummary))
        {
            CountsFor(found.Table, found.Row);
        }

        return [.. all.Where(best.Contains)];
    }

    /// <summary>Where the row's counts go; null when they are not wanted.</summary>
    private IntersectionCounts? CountsFor(Table table, Row row)
    {
        var site = SiteOf(table, row);
        if (all.Add(site) && all.Count > CountLimits.Intersections)
        {
            throw table.Sheet.Error(
                row.Line,
                $"the file has more than the limit of {CountLimits.Intersections} intersections."
            );
        }

        // Beside counts by time, rows such as "AM peak" and "PM peak" sum them up, and are no sites to choose between.
        bool mayBeSummary =
            !table.IsTimed
            && !table.Has(Role.SiteId)
            && !table.Has(Role.SiteName)
            && (site == default || table.Has(Role.Period));
        var fit =
            asked is not null
                ? FitOf(site, table.Sheet.Name, table[Role.Alias].Any(column => Is(Tidy(row[column.Index]))))
            : mayBeSummary ? Fit.Name
            : Fit.Id;
        if (fit > bestFit)
        {
            bestFit = fit;
            siteCounts = null;
            best.Clear();
        }

        if (fit < bestFit)
        {
            return null;
        }

        best.Add(site);
        if (best.Count > 1)
        {
            return null;
        }

        siteCounts ??= new IntersectionCounts(scanner.Titles);
        return siteCounts;
    }

    private (CountedSite Site, IntersectionCounts Counts) Chosen()
    {
        static string List(HashSet<CountedSite> sites) => Findings.Some(sites.Select(site => $"{site}"), Listed);
        return best.Count == 1
            ? (best.Single(), siteCounts!)
            : throw InputFile.Error(
                path,
                asked is null
                        ? $"the file has {best.Count} intersections. Choose one with --intersection: {List(best)}."
                    : best.Count > 1
                        ? $"--intersection {SafeText.Quote(asked)} fits {best.Count} intersections. "
                            + $"Give the ID or the whole name of one: {List(best)}."
                    : all.SetEquals([default])
                        ? $"--intersection is {SafeText.Quote(asked)}, but the file names no intersection; leave "
                            + "the option out."
                    : $"there is no intersection {SafeText.Quote(asked)}. The file has {List(all)}."
            );
    }

    private static string? Filled(string cell) => cell.Length > 0 ? cell : null;

    private CountedSite SiteOf(Table table, Row row)
    {
        string? id = Filled(Tidy(table.Cell(row, Role.SiteId))),
            name = Filled(table.Cell(row, Role.SiteName));
        if (name is null && table.Has(Role.Street))
        {
            name = Filled(
                string.Join(
                    " & ",
                    table[Role.Street].Select(column => row[column.Index]).Where(street => street.Length > 0)
                )
            );
        }

        id ??= name is null ? Filled(Tidy(table.Cell(row, Role.Alias))) : null;
        var site = (id ?? name) is null
            ? scanner.Titles.SiteOf(table)
            : new CountedSite(id, name ?? scanner.Synchro.NameOf(id));

        // Without times, the only way to ask for the row "PM peak" is by that name.
        return
            !table.IsTimed
            && table.Cell(row, Role.Period) is { Length: > 0 } period
            && Words.WithoutFiller(Words.Of(period)).Length > 0
            ? site with
            {
                Name = $"{site.Name ?? site.Id} {period}".Trim(),
            }
            : site;
    }

    private Fit FitOf(CountedSite site, string? sheet, bool isAlias = false) =>
        Is(site.Id) ? Fit.Id
        : Is(site.Name) ? Fit.Name
        : isAlias ? Fit.Alias
        : Is(sheet) ? Fit.SheetName
        : site.Name is null || askedWords.Length == 0 || (site.Id is not null && asked!.All(char.IsAsciiDigit))
            ? Fit.None
        : askedWords.All(words[site.Name].Contains) ? Fit.WordsOfName
        : site.Name.Contains(asked!, StringComparison.OrdinalIgnoreCase) ? Fit.PartOfName
        : Fit.None;

    private bool Is(string? known) =>
        known is { Length: > 0 }
        && known.AsSpan().TrimStart('0').Equals(asked.AsSpan().TrimStart('0'), StringComparison.OrdinalIgnoreCase);
}
