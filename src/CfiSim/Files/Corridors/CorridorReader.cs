using CfiSim.Counts;
using CfiSim.Input;
using CfiSim.Layouts;
using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Files;

/// <summary>Reads one corridor file, and the files that it names.</summary>
/// <param name="given">Overrides what each site picks from its count.</param>
/// <param name="needsPlans">If not, a plan that cannot be used is left out with a warning.</param>
internal sealed class CorridorReader(CountOptions given, bool needsPlans)
{
    public const int Format = 1;

    private const string Owner = "corridor";
    private const int LongestName = 60;

    private readonly CountSelection givenSelection = given.ToSelection();
    private readonly List<CorridorSite> sites = [];
    private readonly List<SiteFiles> files = [];
    private readonly List<CountReading> counts = [];
    private readonly List<string> warnings = [];

    public CorridorReading Read(string path)
    {
        var root = JsonFile.Load(path, Format, "road", "units", "sites");
        var road = root.Required("road", "\"east-west\" or \"north-south\"").Choice<Road>();
        var units = root["units"]?.Choice<Units>() ?? Units.Metric;
        var list = root.Required("sites", "a list of the sites along the road");
        if (list.Items().Count is < 1 or > Corridor.MaxSites)
        {
            throw list.Error($"sites has {list.Items().Count} entries; it takes from 1 to {Corridor.MaxSites}.");
        }

        foreach (var entry in list.Items())
        {
            ReadSite(entry, units);
        }

        var corridor = new Corridor(road, sites) { Units = units };
        try
        {
            CorridorRules.CheckSites(corridor);
        }
        catch (InputException e)
        {
            throw InputFile.Error(path, e.Message, e);
        }

        WarnOfDifferentHours();
        WarnOfDifferentDays();
        return new CorridorReading(path, corridor, files, counts) { Warnings = warnings };
    }

    private static string NameOf(JsonEntry site)
    {
        var entry = site.Required("name", "a name for the site");
        string name = CountKeys.NameOrNumber(entry)!.Trim();
        bool isLegible = name.Length is > 0 and <= LongestName && SafeText.ForTerminal(name) == name;
        return isLegible ? name : throw entry.Expected($"a name of 1 to {LongestName} characters, on one line");
    }

    private void ReadSite(JsonEntry entry, Units units)
    {
        entry.Object(["name", "distance", "network", "demand", "plan", "growth", .. CountKeys.All]);
        string name = NameOf(entry);
        double distance = DistanceOf(entry, name, units);
        string networkPath = NamedFile.PathOf(entry.Required("network", "a network file"), orBuiltIn: true, Owner);
        string demandPath = NamedFile.PathOf(entry.Required("demand", "a count file"), orBuiltIn: true, Owner);

        var selection = CountKeys.Read(entry, givenSelection);
        if (!given.HasGrowth && entry["growth"] is { } growth)
        {
            selection = selection with { Growth = growth.Number(0.001, Growth.MaxFactor) };
        }

        var network = CorridorRules.At(name, () => NetworkFile.Load(networkPath));
        var count = CorridorRules.At(name, () => DemandFile.Read(demandPath, selection));
        var (planPath, plan) = PlanOf(entry["plan"], name, network, count.Demand);

        sites.Add(new CorridorSite(name, network, count.Demand) { Distance = distance, Plan = plan });
        files.Add(new SiteFiles(networkPath, demandPath, planPath) { Selection = selection });
        counts.Add(count);
        warnings.AddRange(count.Warnings.Select(warning => $"{name}: {warning}"));
    }

    private double DistanceOf(JsonEntry entry, string name, Units units)
    {
        if (entry["distance"] is not { } distance)
        {
            return sites is [.., var before]
                ? throw entry.Error($"\"{name}\" has no \"distance\" from the centre of \"{before.Name}\". Add it.")
                : 0;
        }

        double longest = Math.Floor(Corridor.MaxDistance / units.MetresPerUnit());
        return distance.Number(0, longest, units.LengthUnit()) * units.MetresPerUnit();
    }

    private (string? Path, Plan? Plan) PlanOf(JsonEntry? entry, string name, Network network, Demand demand)
    {
        if (entry is null)
        {
            return (null, null);
        }

        string? path = null;
        try
        {
            path = NamedFile.PathOf(entry, orBuiltIn: false, Owner);
            var plan = PlanFile.Load(path, network);
            PlanFile.Check(path, plan, Site.Of(network), demand);
            return (path, plan);
        }
        catch (InputException e) when (!needsPlans)
        {
            warnings.Add($"{name}: Its plan cannot be used, so it is timed anew. {e.Message}");
            return (path, null);
        }
        catch (InputException e)
        {
            throw CorridorRules.ErrorAt(name, e);
        }
    }

    /// <summary>Each site finds its own peak hour, which need not be its neighbour's.</summary>
    private void WarnOfDifferentHours()
    {
        var byStart = sites.Zip(counts).Where(pair => pair.Second.Start is not null).GroupBy(pair => pair.Second.Start);
        string[] starts =
        [
            .. from same in byStart
            let names = CorridorRules.Names(same.Select(pair => pair.First))
            select Invariant($"{same.Key:HH:mm} at {names}"),
        ];
        if (starts.Length > 1)
        {
            warnings.Add(
                $"The counted periods start at different times: {string.Join("; ", starts)}. "
                    + "They are simulated as one period. Give --from to use the same one everywhere."
            );
        }
    }

    /// <summary>In a count file of several days, each site also finds its own busiest day.</summary>
    private void WarnOfDifferentDays()
    {
        var dated = sites.Zip(counts, (site, count) => (Site: site, Count: count))
            .Where(each => each.Count.Day is not null);
        foreach (var sharingFile in dated.GroupBy(each => Path.GetFullPath(each.Count.Path)))
        {
            var byDay = sharingFile.GroupBy(each => each.Count.Day, each => each.Site);
            string[] days = [.. byDay.Select(same => $"{same.Key} at {CorridorRules.Names(same)}")];
            if (days.Length > 1)
            {
                warnings.Add(
                    $"The demands in {Path.GetFileName(sharingFile.Key)} are of different days: "
                        + $"{string.Join("; ", days)}. Give --date to use the same day everywhere."
                );
            }
        }
    }
}
