using System.Text;
using CfiSim.Counts;
using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>
/// A count file as a counting firm, a city or Synchro wrote it, or a CSV of hourly volumes. It is read afresh by each
/// call, and may be shared between threads.
/// </summary>
public sealed class CountFile
{
    private readonly SourceFile source;

    private CountFile(SourceFile source) => this.source = source;

    /// <summary>A file on disk, or else the name of a built-in network for its sample demand.</summary>
    public static CountFile At(string path) => new(new SourceFile(path));

    /// <summary>The bytes of a text file or a workbook, which are copied, and what messages are to call it.</summary>
    public static CountFile FromBytes(ReadOnlySpan<byte> content, string fileName) =>
        new(new SourceFile(fileName, content.ToArray()));

    /// <summary>The text of a CSV, and what messages are to call it.</summary>
    public static CountFile FromText(string text, string fileName = "demand.csv") =>
        FromBytes(Encoding.UTF8.GetBytes(text), fileName);

    /// <summary>
    /// A demand as the text of a count file: plain volumes where it has no more, its intervals where it has those, and
    /// otherwise Synchro's lane records, which hold heavy shares and peak-hour factors.
    /// </summary>
    /// <remarks>
    /// Intervals that last over an hour are read back whole by giving their times. Among intervals that have some heavy
    /// shares, a movement that has none is written with no heavy vehicles.
    /// </remarks>
    /// <param name="demand">Any.</param>
    /// <param name="start">When its intervals begin; null for midnight.</param>
    public static string ToCsv(Demand demand, TimeOnly? start = null)
    {
        ArgumentNullException.ThrowIfNull(demand);
        return DemandWriter.ToCsv(demand, start ?? TimeOnly.MinValue);
    }

    /// <summary>Writes the text of <see cref="ToCsv"/>, replacing the file whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Save(Demand demand, string path, TimeOnly? start = null) =>
        AtomicFile.WriteText(path, ToCsv(demand, start));

    /// <summary>Reads one intersection's peak hour, or the period asked for.</summary>
    /// <exception cref="InputException">
    /// The file is missing, has an error, or can be read in more than one way.
    /// </exception>
    public CountedDemand Read(CountOptions? options = null) => Read((options ?? new()).ToSelection());

    /// <summary>Reads several peaks, all from the day on which they total most, in place of the options' own.</summary>
    /// <exception cref="InputException">As for one, or no day has them all.</exception>
    public IReadOnlyList<CountedDemand> ReadPeaks(IEnumerable<Peak> peaks, CountOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(peaks);
        var windows = peaks.Select(peak => peak.Window).Distinct().ToList();
        var selection = (options ?? new()).ToSelection() with { PeaksOfOneDay = windows };
        return [.. windows.Select(window => Read(selection with { Peak = window }))];
    }

    /// <summary>
    /// Each of <see cref="Peak.Named"/> that the chosen intersection and day have, in place of the options' own period.
    /// It is empty for volumes without times.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read with any period.</exception>
    public IReadOnlyList<CountedDemand> ListPeaks(CountOptions? options = null)
    {
        var selection = (options ?? new()).ToSelection() with { From = null, To = null, Peak = null };
        bool hasTimes = Read(selection).Period.Start is not null;
        CountedDemand? ReadIfCounted(Peak peak)
        {
            try
            {
                return Read(selection with { Peak = peak.Window });
            }
            catch (InputException)
            {
                // The file has just been read, so it is this part of the day that it cannot give.
                return null;
            }
        }

        return hasTimes ? [.. Peak.Named.Select(ReadIfCounted).OfType<CountedDemand>()] : [];
    }

    /// <summary>The intersections that there are to choose from, in the file's order.</summary>
    /// <param name="options">Only the selection's columns are used.</param>
    /// <exception cref="InputException">The file is missing, or has no counts.</exception>
    public IReadOnlyList<CountedIntersection> ListIntersections(CountOptions? options = null)
    {
        var scanner = new Scanner(source, options?.Selection?.Columns);
        var sites = new SitePicker(source.Name, wanted: null, scanner).List();
        return [.. sites.Select(site => new CountedIntersection(site.Id, site.Name))];
    }

    /// <summary>
    /// The days on which the chosen intersection was counted, as <see cref="CountSelection.Date"/> takes them. It is
    /// empty for a file without dates.
    /// </summary>
    /// <exception cref="InputException">The file is missing, or the options choose no one intersection.</exception>
    public IReadOnlyList<string> ListDays(CountOptions? options = null) =>
        CountReader.ListDays(source, (options ?? new()).ToSelection());

    private CountedDemand Read(CountSelection selection) => new(DemandFile.Read(source, selection));
}
