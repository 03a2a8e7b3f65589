using CfiSim.Files;
using CfiSim.Results;
using CfiSim.Simulation;

namespace CfiSim.Cli.Views;

/// <summary>What was simulated.</summary>
internal static class Heading
{
    public static void Print(Terminal terminal, Comparison comparison, CountReading reading)
    {
        var options = comparison.Options.Simulation;
        string arrivals = options.Arrivals == Arrivals.Uniform ? "even" : "random";
        terminal.Say(string.Join(", ", comparison.Results.Select(result => result.Site.Network.Name).Distinct()), bold: true);
        terminal.Say(reading.Summary);
        terminal.Say(
            $"{options.Replications} × {options.Duration.TotalMinutes.Show("0.#")} minutes of {arrivals} arrivals, seed {options.Seed}."
            + (options.Replications > 1 ? " ± is a 95% interval." : ""));
        if (comparison.Demand.Profile is not null)
        {
            terminal.Say("Arrivals follow the counted intervals. The analytic methods and the degrees of saturation use the period's volumes.");
        }

        terminal.Output.WriteLine();
    }
}
