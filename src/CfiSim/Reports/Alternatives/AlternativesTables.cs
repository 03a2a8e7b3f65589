using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>The layouts side by side, what each step buys, and the lengths to build.</summary>
internal static class AlternativesTables
{
    /// <summary>Its own section for negative figures gives a true minus sign, and never "-0.0".</summary>
    private const string SignedFormat = "#,0.0;−#,0.0";

    private const string None = "none";

    public static IEnumerable<TextTable> Of(Alternatives alternatives) =>
        [
            .. Performance(alternatives),
            .. Savings(alternatives.Choice),
            .. Queues(alternatives),
            .. Lengths(alternatives),
        ];

    /// <summary>One table for each period.</summary>
    public static IEnumerable<TextTable> Performance(Alternatives alternatives)
    {
        foreach (var (period, comparison) in alternatives.Periods.Zip(alternatives.Comparisons))
        {
            bool hasPeople = PeopleTables.HasPeople(comparison);
            string[] Row(PlanResult result)
            {
                var overall = result.Simulation.Overall;
                string[] people = hasPeople ? [PeopleTables.Delay(result.Simulation.AllPeople)] : [];
                return
                [
                    AlternativesText.Title(result.Name),
                    result.CycleFigure(),
                    result.DelayFigure(),
                    $"{overall.LevelOfService}",
                    overall.DegreeOfSaturation.Show("0.00"),
                    PlanTables.Worst(result),
                    .. people,
                    AlternativesText.Service(new Alternative([period], [result])),
                ];
            }

            string[] peopleHeading = hasPeople ? ["People's\nwait, s"] : [];
            string start = period.Start is { } time ? FormattableString.Invariant($", from {time:HH:mm}") : "";
            yield return new(
                $"The layouts at {period.Demand.Total.Show("#,0")} veh/h{PeakText.In(period.Name)}{start}",
                [
                    "<\nLayout",
                    "Cycle\ns",
                    "Delay\ns/veh",
                    "\nLOS",
                    "Highest\nv/c",
                    "Worst\nmovement",
                    .. peopleHeading,
                    "<Serves the\ndemand",
                ],
                comparison.Results.Select(Row)
            );
        }
    }

    /// <summary>No table where there is only the baseline.</summary>
    public static IEnumerable<TextTable> Savings(LayoutChoice choice)
    {
        string[] Row(Alternative layout)
        {
            var saving = choice.SavingOf(layout);
            var before = choice.StepBefore(layout)!;
            return
            [
                AlternativesText.Title(layout.Name),
                $"{layout.Crossovers}",
                Seconds(saving),
                saving.Hours.Mean.Show(SignedFormat),
                choice.ShareOfBest(layout) is { } share ? Math.Max(0, share).Percent() : "",
                AlternativesText.Title(before.Name),
                Seconds(TimeSaving.Of(layout, before)),
            ];
        }

        if (choice.Layouts.Count > 1)
        {
            yield return new TextTable(
                $"What each step buys: travel time saved against {AlternativesText.InWords(choice.Baseline)}",
                [
                    "<\nLayout",
                    "\nCrossovers",
                    "Saving\ns/trip",
                    "Saving\nhours",
                    "Share of the\nbest saving",
                    "<Best step\nbefore it",
                    "Further saving\ns/trip",
                ],
                choice.Layouts.Where(layout => !ReferenceEquals(layout, choice.Baseline)).Select(Row)
            ).WithoutEmptyColumns();
        }
    }

    /// <summary>One table for each period in which any queue outgrows its room.</summary>
    public static IEnumerable<TextTable> Queues(Alternatives alternatives)
    {
        var today = alternatives.Given;
        foreach (var (period, comparison) in alternatives.Periods.Zip(alternatives.Comparisons))
        {
            string[] Row(PlanResult result)
            {
                var overflowing = result.Overflowing(period.Options);
                string Shares(params LinkKind[] kinds) =>
                    Cell(
                        from link in overflowing
                        where kinds.Contains(link.Kind)
                        select $"{ShortName(result.Site, link)} {result[link].OverflowShare.Mean.Percent()}"
                    );

                var pastTheLeg =
                    from leg in Compasses.All
                    let excess = LongQueues.BackOfQueueOn(result, leg) - today[leg].ApproachLength
                    where excess >= today.Traffic.JamSpacing
                    select $"{leg.Approach()} {today.Units.ShowLength(excess)}";
                return
                [
                    AlternativesText.Title(result.Name),
                    Shares(LinkKind.Bay, LinkKind.CurbBay, LinkKind.Displaced, LinkKind.Exit, LinkKind.SlipDeparture),
                    Shares(LinkKind.Through),
                    Cell(pastTheLeg),
                ];
            }

            string[][] rows = [.. comparison.Results.Select(Row)];
            if (rows.Any(row => row.Skip(1).Any(cell => cell != None)))
            {
                yield return new(
                    $"Queues that outgrow their room{PeakText.In(period.Name)}, and in what share of cycles",
                    [
                        "<\nLayout",
                        "<Storage\noverflows",
                        "<Through queue\nblocks a bay",
                        "<95% queue passes\ntoday's leg by",
                    ],
                    rows
                )
                {
                    Note = $"Shares of up to {period.Options.MaxOverflow.Percent()} are left out. "
                        + "A queue that passes the end of today's leg may reach the next intersection, "
                        + "which is not simulated.",
                };
            }
        }
    }

    /// <summary>No table where no CFI was sized.</summary>
    public static IEnumerable<TextTable> Lengths(Alternatives alternatives)
    {
        var cfis = alternatives.Choice.Layouts.Where(layout => layout.Crossovers > 0).ToList();
        Network[] networks = [alternatives.Given, .. cfis.Select(layout => layout.Network)];
        if (cfis.Count > 0)
        {
            yield return new(
                "Storage lengths, and crossover distances from the centre",
                ["<", "Today", .. cfis.Select(layout => AlternativesText.Title(layout.Name))],
                SizeTables.LengthRows(networks)
            );
        }
    }

    private static string Cell(IEnumerable<string> items) => string.Join(", ", items.DefaultIfEmpty(None));

    /// <summary>As in "NBL" for a bay, "NB" for through lanes, or "SB exit lanes".</summary>
    private static string ShortName(Site site, SiteLink storage) =>
        storage.Kind switch
        {
            LinkKind.Through => storage.Leg.Approach(),
            LinkKind.Bay or LinkKind.CurbBay => $"{site.RoutesThrough(storage).First().Movement}",
            _ => site.NameOf(storage).Abbreviated(),
        };

    private static string Seconds(TimeSaving saving) => saving.SecondsPerTrip.Show(SignedFormat);
}
