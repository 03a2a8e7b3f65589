using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>The band of a movement with demand, as far as the main signal limits it.</summary>
/// <param name="Route">The movement's.</param>
/// <param name="Weight">η.</param>
/// <param name="AtMain">The window that it may use at the main signal.</param>
/// <param name="MinBand">b_e.</param>
internal sealed record WeightedBand(SiteRoute Route, double Weight, PhaseSpan AtMain, double MinBand)
{
    /// <summary>How many it passes. A band that passes two ties their offsets to one another.</summary>
    public int Crossovers => Route.Storages.Count - 1;

    public static WeightedBand[] All(Site site, Demand demand, Plan anyPlan) =>
        [
            .. from route in Bands.Routes(site)
            where demand[route.Movement] > PaperModel.Tolerance
            select new WeightedBand(
                route,
                Bands.Weight(site, demand, route.Movement),
                PhaseSpan.Of(OffsetProgram.BandWindows(anyPlan, route, route.AtMainSignal!).Single()),
                Bands.MinBand(site)
            ),
        ];

    /// <summary>ηb/C for an unbroken window of this many whole seconds.</summary>
    public double ValueOf(double width, int cycle) => width >= MinBand ? Weight * width / cycle : 0;

    /// <summary>ηb/C if no crossover narrows the band.</summary>
    public double MostValue(int[] mainSplits, int cycle) =>
        ValueOf(Math.Min(Math.Floor(AtMain.Split(mainSplits) + PaperModel.Tolerance), cycle), cycle);
}
