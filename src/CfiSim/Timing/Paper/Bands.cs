using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>How splits line up along a route. Plans are in whole seconds, so counting seconds covers the six cases of Fig. 2.</summary>
internal static class Bands
{
    /// <summary>The routes of the paper's eight movements.</summary>
    public static IEnumerable<SiteRoute> Routes(Site site) => site.Routes.Where(route => route.Kind != MovementKind.Curb);

    /// <summary>η.</summary>
    public static double Weight(Site site, Demand demand, Movement movement) =>
        demand[movement] > 0 ? demand[movement] / Routes(site).Sum(route => demand[route.Movement]) : 0;

    /// <summary>b_e, rounded up to a band that a whole-second plan can have.</summary>
    public static double MinBand(Site site) => Math.Ceiling(site.Network.TwoStep.MinBand - PaperModel.Tolerance);

    /// <summary>The time from the route's first stop line to that of one of its storages.</summary>
    public static int TravelTime(SiteRoute route, int storage) => route.Storages.Skip(1).Take(storage).Sum(route.WholeTimeAlong);

    /// <summary>P of (18) to (23): the seconds of a split that, moved on by the travel time, meet no split downstream.</summary>
    public static int Uncoordinated(GreenWindow upstream, int travelTime, IReadOnlyList<GreenWindow> downstream, int cycle) =>
        upstream.Split
        - downstream.Sum(window =>
        {
            int lag = ((upstream.Start + travelTime - window.Start) % cycle + cycle) % cycle;
            int Overlap(int start) => Math.Max(0, Math.Min(start + upstream.Split, window.Split) - Math.Max(start, 0));
            return Overlap(lag) + Overlap(lag - cycle);
        });

    public static Band BandOf(Site site, Plan plan, SiteRoute route)
    {
        bool[] stopped = new bool[plan.Cycle];
        for (int i = 0; i < route.Storages.Count; i++)
        {
            var windows = GreenWindow.Of(plan, route.Storages[i]);
            int travelTime = TravelTime(route, i);
            for (int second = 0; second < plan.Cycle; second++)
            {
                stopped[second] |= !windows.Any(window => plan.Wrap(second + travelTime - window.Start) < window.Split);
            }
        }

        // Twice round, so that a band over the end of the cycle is found whole.
        var band = new Band(0, 0);
        for (int second = 0, run = 0; second < 2 * plan.Cycle && band.Width < plan.Cycle; second++)
        {
            run = stopped[second % plan.Cycle] ? 0 : run + 1;
            band = run > band.Width ? new Band(plan.Wrap(second + 1 - run), run) : band;
        }

        return band.Width >= MinBand(site) ? band : new Band(0, 0);
    }
}
