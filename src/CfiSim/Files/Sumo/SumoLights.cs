using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>The light that each connection and crossing of one signal is shown, second by second.</summary>
internal sealed class SumoLights
{
    // SUMO's letters for its lights.
    public const char Green = 'G';
    public const char YieldingGreen = 'g';
    public const char Red = 'r';
    public const char StopAndYield = 's';

    private readonly SumoJunction junction;
    private readonly SumoRightOfWay rightOfWay;
    private readonly Dictionary<SiteGroup, IReadOnlyList<SumoGreen>> greens = [];
    private readonly Dictionary<SiteGroup, IReadOnlyList<SumoGreen>> permittedGreens = [];
    private readonly Dictionary<SiteCrosswalk, IReadOnlyList<SumoGreen>> walks;
    private readonly int cycle;
    private readonly int cycles;

    public SumoLights(Site site, double step, Plan plan, SumoJunction junction, SumoRightOfWay rightOfWay)
    {
        this.junction = junction;
        this.rightOfWay = rightOfWay;
        foreach (var group in site.GroupsOf(junction.Signal!))
        {
            greens[group] = SumoGreen.Of(site, step, plan, group, GreenWindow.Of(plan, group));
            permittedGreens[group] = SumoGreen.Of(site, step, plan, group, GreenWindow.Permitted(plan, group));
        }
        walks = junction.Crossings.ToDictionary(segment => segment, segment => SumoGreen.Walks(plan, segment));

        var all = greens.Values.Concat(permittedGreens.Values).Concat(walks.Values).SelectMany(each => each);
        cycle = plan.Cycle;
        cycles = all.All(green => green.IsWhole) ? 1 : SumoGreen.CyclesForFractions;
    }

    /// <summary>From the common clock's zero, in the order in which SUMO numbers the signal's lights.</summary>
    public IReadOnlyList<char[]> All() =>
        [.. junction.Connections.Select(Of), .. junction.Crossings.Select(segment => Shown(walks[segment]))];

    private char[] Shown(IReadOnlyList<SumoGreen> own) => SumoGreen.Lights(own, cycle, cycles);

    private char[] Of(SumoConnection connection)
    {
        // A bypass that yields can join at a crossover's junction, where every connection has a light.
        if (connection.Group is not { } group)
        {
            return [.. Enumerable.Repeat(YieldingGreen, cycle * cycles)];
        }
        char[] lights = Shown(greens[group]);
        char[] permitted = Shown(permittedGreens[group]);
        for (int second = 0; second < lights.Length; second++)
        {
            if (lights[second] != Green && permitted[second] != Red)
            {
                lights[second] = permitted[second] == Green ? YieldingGreen : permitted[second];
            }
        }
        if (junction.Connections.Any(other => SumoRightOfWay.GivesWayOnGreen(connection, other)))
        {
            lights.AsSpan().Replace(Green, YieldingGreen);
        }
        if (rightOfWay.TurnsOnRed(connection))
        {
            lights.AsSpan().Replace(Red, StopAndYield);
        }
        return lights;
    }
}
