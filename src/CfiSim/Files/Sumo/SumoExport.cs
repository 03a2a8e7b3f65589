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

    /// <summary>
    /// In seconds. SUMO's drivers can lock a junction by waiting inside it for each other, so they pass one who has
    /// stood there for this long.
    /// </summary>
    private const int LongestStandstill = 20;

    public static IReadOnlyList<string> FileNames { get; } = [Net, Routes, Configuration];

    /// <summary>Returns the paths written, the configuration last.</summary>
    public static IReadOnlyList<string> Write(string folder, Site site, Demand demand, Plan plan, SimulationOptions options)
    {
        options = options.For(site);

        // One thread draws the vehicles, however many the options allow.
        (options with { Threads = 1 }).Check(demand);
        PlanRules.Check(site, demand, plan);
        if (!double.IsInteger(plan.ExactCycle))
        {
            throw new InputException("The plan's cycle has tenths, but the SUMO export needs one of whole seconds.");
        }

        WriteAccess.CheckFolder(folder);

        (string Name, XElement Root)[] files =
        [
            (Net, new SumoNet(site, demand, plan).Build()),
            (Routes, SumoRoutes.Of(site, demand, options)),
            (Configuration, Configure(site, NominalPlan.Of(site, plan), options)),
        ];
        string heading = FormattableString.Invariant(
            $" CfiSim export, format 1: {Legible(site.Network.Name)}. Vehicles due before {options.WarmUp.TotalSeconds} s are warm-up. "
        );
        heading += string.Concat(SumoOmissions.Of(site, demand, plan).Select(omission => Legible(omission) + " "));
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
    private static XElement Configure(Site site, Plan plan, SimulationOptions options) =>
        new(
            "configuration",
            Section("input", ("net-file", Net), ("route-files", Routes)),
            Section("output", ("tripinfo-output", Trips)),
            Section("time", ("step-length", SumoFleet.StepFor(site))),
            Section(
                "processing",
                ("time-to-teleport", -1),
                ("collision.action", "warn"),
                ("collision.mingap-factor", 0),
                ("ignore-junction-blocker", WaitsInsideJunction(site, plan) ? LongestStandstill : null),
                ("pedestrian.striping.dawdling", SumoFootpath.Of(site).Count > 0 ? 0 : null)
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
    private static bool WaitsInsideJunction(Site site, Plan plan)
    {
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
