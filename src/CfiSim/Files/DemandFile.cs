using CfiSim.Files.Counts;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Reads a demand from a CSV of hourly volumes, or from a count file as a counting firm, a city or Synchro wrote it.</summary>
public static class DemandFile
{
    /// <summary>
    /// Reads one intersection's peak hour, or the period asked for, with its intervals and heavy vehicles where they were counted.
    /// </summary>
    /// <param name="path">A file, or else the name of a built-in network for its sample demand.</param>
    /// <param name="selection">The intersection and period, where the file has several.</param>
    /// <exception cref="InputException">The file is missing, has an error, or can be read in more than one way.</exception>
    public static Demand Load(string path, CountSelection? selection = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Read(path, selection ?? new()).Demand;
    }

    internal static CountReading Read(string path, CountSelection selection) => new CountReader(path, selection).Read();

    /// <summary>The plain form, with one demand a row.</summary>
    internal static IReadOnlyList<Demand> ReadTable(string path)
    {
        var (scanner, tally) = (new Scanner(path), new Tally());
        var reader = new RowReader(scanner.Lexicon, scanner.Preamble);
        foreach (var (table, row) in scanner.RowsOfCounts())
        {
            if (!table.IsPlain)
            {
                throw table.Sheet.Error(table.Line, "a table of demands has a column of veh/h for each movement, and no times.");
            }

            tally.Add(table, row, reader);
        }

        var rows = tally.Rows();
        var builder = new IntervalBuilder(rows, tally.Findings, new DecimalMarks(rows, tally.Findings));
        return
        [
            .. rows.Select(row => new CountedPeriod([builder.Build(0, [row], 60)], 60))
                .Select(hour => new Demand(hour.Volume)
                {
                    HeavyShares =
                    [
                        .. Movements.All.Select(movement => builder.Kinds.Contains(ClassKind.Heavy) ? hour.HeavyShare(movement) : null),
                    ],
                }),
        ];
    }
}
