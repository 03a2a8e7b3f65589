using CfiSim.Input;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Utdf;

/// <summary>A chain of neighbouring signals of a Synchro model.</summary>
internal sealed class UtdfCorridor
{
    private const string RunsFree = "The signal is uncoordinated in the file, so it runs free and has no offset.";

    private UtdfCorridor(ImportedRoad road, IReadOnlyList<UtdfImport> sites)
    {
        Sites = sites;
        static CorridorSite SiteOf(UtdfImport site, double distance) =>
            new(UtdfFile.Text(site.Id), site.Network, site.Demand) { Distance = distance, Plan = site.Plan };
        Corridor = new Corridor(road.Road, sites.Zip(road.Distances, SiteOf)) { Units = sites[0].Network.Units };
        Notes =
        [
            .. road.Notes,
            .. NotesOfSites(),
            "Other signals are left out, so traffic arrives at random at the road's ends and on the cross streets.",
        ];
        CycleWarning = CycleWarningOf(CorridorLayout.Of(Corridor));
    }

    /// <summary>Its sites are named by their IDs.</summary>
    public Corridor Corridor { get; }

    /// <summary>In the corridor's order.</summary>
    public IReadOnlyList<UtdfImport> Sites { get; }

    /// <summary>Sentences on what was left out or assumed.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Sentences on why the file's plans cannot be simulated together. Null where they can.</summary>
    public string? CycleWarning { get; }

    /// <param name="file">The model.</param>
    /// <param name="intersections">From 2 to 20 IDs in any order.</param>
    /// <param name="growth">Multiplies every volume.</param>
    /// <exception cref="InputException">A signal cannot be imported, or they are not a chain on one road.</exception>
    public static UtdfCorridor Of(UtdfFile file, IReadOnlyList<string> intersections, double growth = 1)
    {
        var road = new ImportedRoad(file, SignalsOf(file, intersections));
        UtdfImport Import(UtdfSignal signal) => UtdfImport.Of(signal, road.RoadLegs(signal.Id)).Grown(growth);
        UtdfImport[] sites = [.. road.Signals.Select(Import)];
        var toNext = new Corridor(road.Road, []).LegToNext;
        for (int next = 1; next < sites.Length; next++)
        {
            var bays = new NeighbouringBays(sites[next - 1], toNext, sites[next], road.Distances[next]);
            (sites[next - 1], sites[next]) = bays.Fit(file);
        }
        return new UtdfCorridor(road, sites);
    }

    private static string? CycleWarningOf(CorridorLayout layout)
    {
        try
        {
            CorridorRules.CheckedPlans(layout);
            return null;
        }
        catch (InputException e)
        {
            return $"{e.Message} The file does not mark the signals as uncoordinated, so the corridor cannot be "
                + "simulated until it is retimed.";
        }
    }

    private static UtdfSignal[] SignalsOf(UtdfFile file, IReadOnlyList<string> intersections)
    {
        if (intersections.Count is < 2 or > Corridor.MaxSites)
        {
            throw file.Error(
                $"a corridor is imported from 2 to {Corridor.MaxSites} signals, and the list has "
                    + $"{intersections.Count}: {SafeText.Quote(string.Join(',', intersections))}."
            );
        }
        UtdfSignal[] signals = [.. intersections.Select(id => UtdfSignal.Find(file, id))];
        int[] repeated = [.. signals.CountBy(signal => signal.Id).Where(id => id.Value > 1).Select(id => id.Key)];
        return repeated.Length == 0
            ? signals
            : throw file.Error($"the list names {Wording.List(repeated, "and")} more than once. Name a signal once.");
    }

    /// <summary>A note that several sites share is given once.</summary>
    private IEnumerable<string> NotesOfSites() =>
        from site in Sites
        from note in site.Plan.RunsFree ? site.Notes.Append(RunsFree) : site.Notes
        group site.Id by note into ids
        orderby ids.Count() descending
        select $"At {(ids.Count() == Sites.Count ? "every signal" : Wording.List(ids, "and"))}: {ids.Key}";
}
