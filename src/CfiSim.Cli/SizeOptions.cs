using System.CommandLine;
using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Cli;

/// <summary>The options that limit how short a length may be made.</summary>
internal sealed class SizeOptions
{
    private readonly Option<double?> minBay =
        Options.Number("--min-bay", "LENGTH", "In the network's units. [default: three cars]");

    private readonly Option<double?> minCrossover =
        Options.Number("--min-crossover", "LENGTH", "In the network's units. [default: 90 m]");

    public IEnumerable<Option> All => [minBay, minCrossover];

    public SizingOptions Read(Invocation call, Network network, TimingOptions defaults) =>
        new()
        {
            Timing = call.TimingOptions(defaults),
            MinBay = call.Get(minBay) * network.Units.MetresPerUnit(),
            MinCrossover = call.Get(minCrossover) * network.Units.MetresPerUnit(),
        };
}
