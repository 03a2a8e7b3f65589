using CfiSim.Analysis;
using CfiSim.Counts;
using CfiSim.Reports;
using CfiSim.Studies;

namespace CfiSim.Cli.Views;

/// <summary>What was simulated.</summary>
internal static class Heading
{
    public static void Print(Terminal terminal, Comparison comparison, IReadOnlyList<CountReading> readings)
    {
        terminal.Say(
            string.Join(", ", comparison.Results.Select(result => result.Site.Network.Name).Distinct()),
            bold: true
        );
        foreach (var reading in readings)
        {
            terminal.Say(reading.Summary);
        }

        terminal.Say(Phrases.Runs(comparison.Options.Simulation));
        if (StoredNotes.ArrivalProfile(comparison.Demand) is { } profile)
        {
            terminal.Say(profile);
        }

        terminal.Output.WriteLine();
    }
}
