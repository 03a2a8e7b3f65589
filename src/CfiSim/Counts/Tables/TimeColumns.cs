namespace CfiSim.Counts;

/// <summary>Finds the columns that give each row's time and date, by their values and under any heading.</summary>
internal sealed class TimeColumns(TableDraft draft)
{
    private readonly Lexicon lexicon = draft.Lexicon;

    public void Find()
    {
        // "Time" may head AM and PM.
        foreach (var column in draft.With(Role.Start, Role.End).Where(HoldsPeriods))
        {
            draft.Assign(column, Role.Period);
        }

        if (Clock() is { } clock)
        {
            string words = Words.Of(clock.Heading);
            draft.Assign(clock, Term.Ending.IsIn(words) && !Term.Starting.IsIn(words) ? Role.End : Role.Start);
        }

        draft.Assign(draft.With(Role.Exit).FirstOrDefault(HoldsTimes), Role.End);
        if (!draft.Has(Role.Date))
        {
            int last = draft.Counted.LastOrDefault()?.Index ?? int.MaxValue;
            var leading = draft.With(Role.None, Role.Period, Role.Day).Where(column => column.Index < last);
            draft.Assign(leading.FirstOrDefault(HoldsDates), Role.Date);
        }

        if (draft.HasTimes && draft.With(Role.Period, Role.Half).Length == 0)
        {
            var leading = draft.Undecided.Where(column => column.Index < draft.FirstCounted);
            draft.Assign(leading.FirstOrDefault(column => draft.Cells(column).Any(IsAfternoon)), Role.Period);
        }
    }

    private static bool IsAfternoon(string cell) =>
        char.IsLetter(cell[0]) && Term.Afternoon.IsIn(Words.Of(cell)) && Words.IsPeriod(cell);

    /// <summary>The column of times, where no heading says "Time" or "Start".</summary>
    private Column? Clock()
    {
        if (draft.Has(Role.Start))
        {
            return null;
        }

        bool MayBeClock(Column column) =>
            column is { HoldsCounts: false, Role: not (Role.End or Role.Exit or Role.Skipped or Role.People) }
            && !(column.Role is Role.None or Role.Date && draft.Has(Role.End));
        var running = draft.Columns.Where(MayBeClock).OrderBy(column => column.Role == Role.Date).FirstOrDefault(Runs);
        if (running is not null || draft.HasTimes)
        {
            return running;
        }

        var unnamed = draft.With(Role.None, Role.Period, Role.Leg, Role.Exit);
        return unnamed.FirstOrDefault(column => column.Index < draft.FirstCounted && StepsLikeAClock(column))
            ?? draft.With(Role.Date).FirstOrDefault(column => draft.Has(Role.Turn) && HoldsTimes(column));
    }

    private bool HoldsTimes(Column column) => draft.ManyCellsPass(column, lexicon.IsClock);

    private bool HoldsDates(Column column) =>
        draft.ManyCellsPass(column, cell => lexicon.Stamps[cell] is { Date: not null, Minute: null });

    private bool HoldsPeriods(Column column) =>
        draft.Sample.Length > 0
        && draft.Cells(column).All(cell => !cell.Any(char.IsAsciiDigit) && Words.IsPeriod(cell));

    /// <summary>A date may have a time of 00:00 in every row, which is no clock.</summary>
    private bool Runs(Column column) =>
        HoldsTimes(column) && draft.Cells(column).Any(cell => lexicon.Stamps[cell]?.Minute > 0);

    /// <summary>730, 745, 800 can only be times.</summary>
    private bool StepsLikeAClock(Column column)
    {
        int?[] minutes =
        [
            .. draft.Cells(column).Distinct().Take(4).Select(cell => lexicon.HeadedStamps[cell]?.Minute),
        ];
        int?[] steps = [.. minutes.Zip(minutes.Skip(1), (minute, next) => next - minute).Distinct()];
        return minutes is [var first, _, .., >= 60] && first % 5 == 0 && steps is [5 or 15 or 30 or 60];
    }
}
