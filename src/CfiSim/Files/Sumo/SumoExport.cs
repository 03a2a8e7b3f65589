using System.Text;
using System.Xml;
using System.Xml.Linq;
using CfiSim.Input;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Files.Sumo;

/// <summary>Writes a scenario that SUMO runs as it is.</summary>
internal static class SumoExport
{
    public const string Configuration = "cfi.sumocfg";

    public const string Trips = "tripinfo.xml";

    private const string Net = "cfi.net.xml";
    private const string Routes = "cfi.rou.xml";
    private const string Types = "cfi.add.xml";

    /// <summary>
    /// In seconds. SUMO's drivers can lock a junction by waiting inside it for each other, so they pass one who has
    /// stood there for this long.
    /// </summary>
    private const int LongestStandstill = 20;

    public static IReadOnlyList<string> FileNames { get; } = [Net, Routes, Configuration];

    public static IReadOnlyList<string> CorridorFileNames { get; } = [Net, Routes, Types, Configuration];

    /// <summary>Returns the paths written, the configuration last.</summary>
    public static IReadOnlyList<string> Write(
        string folder,
        Site site,
        Demand demand,
        Plan plan,
        SimulationOptions options
    )
    {
        options = options.For(site);

        // One thread draws the vehicles, however many the options allow.
        (options with { Threads = 1 }).Check(demand);
        PlanRules.Check(site, demand, plan);
        if (!double.IsInteger(plan.ExactCycle))
        {
            throw CycleHasTenths();
        }
        WriteAccess.CheckFolder(folder);

        var alone = SumoSite.Alone(site, demand, plan);
        (string Name, XElement Root)[] files =
        [
            (Net, new SumoNet(alone).Build()),
            (Routes, SumoRoutes.Of(alone, options)),
            (Configuration, Configure([alone], options, types: null)),
        ];
        string[] notes = [$"{site.Network.Name}.", WarmUpNote(options), .. SumoOmissions.Of(site, demand, plan)];
        return Save(folder, files, notes);
    }

    /// <summary>The same for a corridor, whose sites all need plans.</summary>
    public static IReadOnlyList<string> Write(string folder, CorridorLayout layout, SimulationOptions options)
    {
        var road = new SumoRoad(layout);
        options = CorridorPeriods.Checked(layout, options with { Threads = 1 });
        foreach (var (index, site) in road.Sites.Index())
        {
            if (!double.IsInteger(site.Plan.ExactCycle))
            {
                throw CorridorRules.ErrorAt(layout.NameOf(index), CycleHasTenths());
            }
        }
        WriteAccess.CheckFolder(folder);

        var withCoolDown = options with { Duration = options.Duration + CorridorPeriods.CoolDown(layout) };
        (string Name, XElement Root)[] files =
        [
            (Net, SumoRoadNet.Of(road)),
            (Routes, SumoRoutes.Of(road, withCoolDown)),
            (Types, SumoTypes.Of(road)),
            (Configuration, Configure(road.Sites, options, Types)),
        ];
        var names = road.Sites.Select((site, index) => $"{site.Name} is \"{layout.NameOf(index)}\"");
        double end = (options.WarmUp + options.Duration).TotalSeconds;
        string coolDownNote = FormattableString.Invariant($"Those due from {end} s on are cool-down.");
        string[] notes = [$"{string.Join(", ", names)}.", WarmUpNote(options), coolDownNote];
        return Save(folder, files, [.. notes, .. SumoOmissions.Of(layout)]);
    }

    private static InputException CycleHasTenths() =>
        new("The plan's cycle has tenths, but the SUMO export needs one of whole seconds.");

    private static string WarmUpNote(SimulationOptions options) =>
        FormattableString.Invariant($"Vehicles due before {options.WarmUp.TotalSeconds} s are warm-up.");

    /// <summary>Each file begins with the notes, as a comment.</summary>
    private static string[] Save(string folder, (string Name, XElement Root)[] files, string[] notes)
    {
        string heading = $" CfiSim export, format 1: {string.Join(' ', notes.Select(Legible))} ";
        foreach (var (name, root) in files)
        {
            AtomicFile.Write(Path.Combine(folder, name), stream =>
            {
                // The writer breaks up any "--", which would end the comment.
                using var writer = XmlWriter.Create(
                    stream,
                    new()
                    {
                        Indent = true,
                        NewLineChars = "\n",
                        Encoding = new UTF8Encoding(false),
                    }
                );
                new XDocument(new XComment(heading), root).Save(writer);
            });
        }

        return [.. files.Select(file => Path.Combine(folder, file.Name))];
    }

    /// <summary>There is no end time, so the run goes on until every vehicle has left.</summary>
    private static XElement Configure(IReadOnlyList<SumoSite> sites, SimulationOptions options, string? types) =>
        new(
            "configuration",
            Section("input", ("net-file", Net), ("route-files", Routes), ("additional-files", types)),
            Section("output", ("tripinfo-output", Trips)),
            Section("time", ("step-length", sites[0].Step)),
            Section(
                "processing",
                ("time-to-teleport", -1),
                ("collision.action", "warn"),
                ("collision.mingap-factor", 0),
                ("ignore-junction-blocker", sites.Any(WaitsInsideJunction) ? LongestStandstill : null),
                ("pedestrian.striping.dawdling", sites.Any(site => SumoFootpath.Of(site.Site).Count > 0) ? 0 : null)
            ),
            Section(
                "report",
                ("xml-validation", "never"),
                ("xml-validation.net", "never"),
                ("xml-validation.routes", "never"),
                ("no-step-log", true)
            ),
            Section("random_number", ("seed", options.Seed & int.MaxValue))
        );

    /// <summary>Whether drivers can stop beyond the stop line, for a gap or for people.</summary>
    private static bool WaitsInsideJunction(SumoSite exported)
    {
        var site = exported.Site;
        var plan = NominalPlan.Of(site, exported.Plan);
        bool hasPermittedTurns = site.Groups.Any(group => GreenWindow.Permitted(plan, group).Count > 0);
        return site.Network.JunctionInteriors && (hasPermittedTurns || site.Footpaths.Count > 0);
    }

    /// <summary>An option whose value is null is left out.</summary>
    private static XElement Section(string name, params (string Option, object? Value)[] options)
    {
        var given = options.Where(option => option.Value is not null);
        return new XElement(name, given.Select(option => Xml.Element(option.Option, ("value", option.Value))));
    }

    private static string Legible(string text) =>
        string.Concat(
            SafeText
                .ForTerminal(text)
                .EnumerateRunes()
                .Select(rune => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? Rune.ReplacementChar : rune)
        );
}
