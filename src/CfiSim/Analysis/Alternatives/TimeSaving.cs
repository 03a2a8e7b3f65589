using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Analysis;

/// <summary>
/// The travel time that one layout saves against another, for the same vehicles and people. A vehicle counts as one
/// trip, and a person on a crosswalk as the options' weight for people.
/// </summary>
/// <param name="Hours">In an hour of each period, added up.</param>
/// <param name="Trips">In those hours.</param>
internal sealed record TimeSaving(Estimate Hours, double Trips)
{
    public Estimate SecondsPerTrip =>
        Trips > 0 ? new Estimate(Hours.Mean * 3600 / Trips, Hours.HalfWidth * 3600 / Trips) : new Estimate(0, null);

    /// <summary>
    /// The vehicles' interval is that of a paired difference. The intervals of crossings and of periods are added to
    /// it, which is the widest that they could make it.
    /// </summary>
    public static TimeSaving Of(Alternative layout, Alternative against)
    {
        List<(double Trips, Estimate Seconds)> parts = [];
        foreach (var (index, period) in layout.Periods.Index())
        {
            var (ours, theirs) = (layout.Results[index], against.Results[index]);
            parts.Add((period.Demand.Total, theirs.Simulation.Less(ours.Simulation, means => means.TravelTime)));
            foreach (var crossing in ours.Simulation.People.Keys.Intersect(theirs.Simulation.People.Keys))
            {
                double trips = period.Options.PeopleWeight * period.Demand.PeopleOn(crossing);
                parts.Add((trips, SavedBy(crossing, ours, theirs)));
            }
        }

        double hours = parts.Sum(part => part.Trips * part.Seconds.Mean) / 3600;
        double halfWidth = parts.Sum(part => part.Trips * (part.Seconds.HalfWidth ?? 0)) / 3600;
        bool hasInterval = parts[0].Seconds.HalfWidth is not null;
        return new TimeSaving(new Estimate(hours, hasInterval ? halfWidth : null), parts.Sum(part => part.Trips));
    }

    private static Estimate SavedBy(Crossing crossing, PlanResult ours, PlanResult theirs)
    {
        double halfWidth = double.Hypot(
            ours.Simulation.People[crossing].Delay.HalfWidth ?? 0,
            theirs.Simulation.People[crossing].Delay.HalfWidth ?? 0
        );
        return new Estimate(TimeToCross(crossing, theirs) - TimeToCross(crossing, ours), halfWidth);
    }

    /// <summary>Waiting and walking, since a CFI's crosswalks are longer.</summary>
    private static double TimeToCross(Crossing crossing, PlanResult result)
    {
        double speed = result.Site.Network.Traffic.MeanSpeedOf(crossing);
        return result.Simulation.People[crossing].Delay.Mean + result.Site.CrossingLength(crossing.Leg()) / speed;
    }
}
