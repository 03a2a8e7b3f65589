using CfiSim.Analysis;
using CfiSim.Files.Sumo;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Files;

/// <summary>Writes a scenario that SUMO runs as it is, for a second opinion.</summary>
public static class SumoScenario
{
    /// <summary>The files that <see cref="Export"/> writes in its folder.</summary>
    public static IReadOnlyList<string> FileNames => SumoExport.FileNames;

    /// <summary>The files that <see cref="ExportCorridor"/> writes in its folder.</summary>
    public static IReadOnlyList<string> CorridorFileNames => SumoExport.CorridorFileNames;

    /// <summary>Writes the network, its signals and one replication's vehicles. Each file is replaced whole.</summary>
    /// <param name="folder">It is made if it does not exist.</param>
    /// <param name="network">The site.</param>
    /// <param name="demand">Its traffic.</param>
    /// <param name="plan">Its cycle must be of whole seconds.</param>
    /// <param name="options">The seed, period and arrivals.</param>
    /// <exception cref="InputException">An input has faults, or a file cannot be written.</exception>
    public static ExportResult Export(
        string folder,
        Network network,
        Demand demand,
        Plan plan,
        SimulationOptions? options = null
    )
    {
        var site = Checked.SiteOf(network);
        plan = Checked.PlanFor(site, demand, plan);
        options = CallChecks.Options(new() { Simulation = options ?? new() }).Simulation;
        var written = SumoExport.Write(folder, site, demand, plan, options);
        return new ExportResult(written, [.. NetworkWarnings.Of(site), .. SumoOmissions.Of(site, demand, plan)]);
    }

    /// <summary>Writes a corridor as one network, with trips over its sites. Each file is replaced whole.</summary>
    /// <param name="folder">It is made if it does not exist.</param>
    /// <param name="corridor">Every site needs a plan, with a cycle of whole seconds.</param>
    /// <param name="options">The seed, period and arrivals.</param>
    /// <exception cref="InputException">An input has faults, or a file cannot be written.</exception>
    public static ExportResult ExportCorridor(string folder, Corridor corridor, SimulationOptions? options = null)
    {
        var layout = CorridorLayout.Of(CorridorRules.AsRead(corridor));
        options = CallChecks.Options(new() { Simulation = options ?? new() }).Simulation;
        var written = SumoExport.Write(folder, layout, options);
        var ofNetworks =
            from site in layout.Sites.Index()
            from warning in NetworkWarnings.Of(site.Item)
            select $"{layout.NameOf(site.Index)}: {warning}";
        return new ExportResult(written, [.. ofNetworks, .. SumoOmissions.Of(layout)]);
    }
}
