using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// How splits line up along a route. Counting seconds, or tenths of them, covers the six cases of Fig. 2.
/// </summary>
internal static class Bands
{
    /// <summary>The routes of the paper's eight movements.</summary>
    public static IEnumerable<SiteRoute> Routes(Site site) =>
        site.Routes.Where(route => route.Kind != MovementKind.Curb);

    /// <summary>η: a movement's share of the traffic on those routes.</summary>
    public static double Weight(Site site, Demand demand, Movement movement) =>
        demand[movement] > 0 ? demand[movement] / Routes(site).Sum(route => demand[route.Movement]) : 0;

    /// <summary>b_e, rounded up to a band that a whole-second plan can have.</summary>
    public static double MinBand(Site site) => Math.Ceiling(site.Network.TwoStep.MinBand - PaperModel.Tolerance);

    /// <summary>The time from the route's first stop line to that of one of its storages.</summary>
    public static int TravelTime(SiteRoute route, int storage) =>
        route.Storages.Skip(1).Take(storage).Sum(route.WholeTimeAlong);

    /// <summary>
    /// P of (18) to (23): the seconds of a split that, moved on by the travel time, meet no split downstream.
    /// </summary>
    public static double Uncoordinated(
        Plan plan,
        GreenWindow upstream,
        int travelTime,
        IReadOnlyList<GreenWindow> downstream
    ) =>
        upstream.Split
        - downstream.Sum(window =>
        {
            double lag = plan.Wrap(upstream.Start + travelTime - window.Start);
            double Overlap(double start) =>
                Math.Max(0, Math.Min(start + upstream.Split, window.Split) - Math.Max(start, 0));
            return Overlap(lag) + Overlap(lag - plan.ExactCycle);
        });

    public static Band BandOf(Site site, Plan plan, SiteRoute route)
    {
        double stepsPerSecond = plan.IsInWholeSeconds ? 1 : Tenths.PerSecond;
        int steps = (int)Math.Round(plan.ExactCycle * stepsPerSecond);
        bool[] stopped = new bool[steps];
        for (int i = 0; i < route.Storages.Count; i++)
        {
            var windows = GreenWindow.Open(plan, [route.GroupAt(route.Storages[i])]);
            int travelTime = TravelTime(route, i);
            for (int step = 0; step < steps; step++)
            {
                double arrival = step / stepsPerSecond + travelTime;
                stopped[step] |= !windows.Any(window => plan.Wrap(arrival - window.Start) < window.Split);
            }
        }

        // Twice round, so that a band over the end of the cycle is found whole.
        var band = new Band(0, 0);
        for (int step = 0, run = 0; step < 2 * steps && run < steps; step++)
        {
            run = stopped[Cyclic.Wrap(step, steps)] ? 0 : run + 1;
            double width = run / stepsPerSecond;
            if (width > band.Width)
            {
                band = new Band(plan.Wrap((step + 1 - run) / stepsPerSecond), width);
            }
        }

        return band.Width >= MinBand(site) ? band : new Band(0, 0);
    }
}
