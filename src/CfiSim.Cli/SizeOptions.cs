using System.CommandLine;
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

    public SizeLimits Read(Invocation call, Network network) =>
        new(Metres(call, minBay, network), Metres(call, minCrossover, network));

    private static double? Metres(Invocation call, Option<double?> option, Network network)
    {
        double perUnit = network.Units.MetresPerUnit();
        double longest = Math.Floor(Sizer.MaxSpaces * network.Traffic.JamSpacing / perUnit);
        InputException.UnlessWithin(
            option.Name.TrimStart('-'),
            call.Get(option) ?? 0,
            0,
            longest,
            " " + network.Units.LengthUnit()
        );
        return call.Get(option) * perUnit;
    }
}
