using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Capacity;

/// <summary>The flows that capacity is judged for.</summary>
/// <param name="site">Where they run.</param>
/// <param name="demand">Gives the volumes.</param>
/// <param name="growth">A factor on all vehicles.</param>
internal sealed class DesignFlows(Site site, Demand demand, double growth)
{
    private Dictionary<Movement, LaneLoad>? plainLoads;

    /// <summary>In cars a second: the busiest quarter's rate, a heavy vehicle counting as two.</summary>
    public double this[Movement movement]
    {
        get
        {
            double heavyShare = demand.HeavyShare(movement, site.Network.Traffic);
            double carsPerVehicle = 1 + (Traffic.HeavyHeadways - 1) * heavyShare;
            double peakHourFactor = demand.PeakHourFactors[(int)movement] ?? 1;
            return growth * demand[movement] * carsPerVehicle / peakHourFactor / 3600;
        }
    }

    /// <summary>The share of all time that a route would need of one of its links, if that had only one lane.</summary>
    public double RatioOn(SiteRoute route, SiteLink link) => this[route.Movement] / route.SaturationFlowOn(link);

    /// <summary>The load of a route's lanes at the main signal, if nobody had to yield.</summary>
    public LaneLoad PlainLoadOf(SiteRoute route)
    {
        plainLoads ??= Compasses.All
            .SelectMany(side => LaneLoads.Of(site, side, other => RatioOn(other, other.AtMainSignal!)))
            .ToDictionary();
        return plainLoads[route.Movement];
    }

    /// <summary>
    /// The crosswalks with people on them that a route's drivers yield at as they leave one of its links.
    /// </summary>
    public IEnumerable<(SiteCrosswalk Segment, CrosswalkOccupancy Occupancy)> CrosswalksAfter(
        SiteRoute route,
        SiteLink link
    )
    {
        var connector = route.Connectors[route.StepOf(link)][0];
        return from zone in site.Graph.CrosswalkZones
               where zone.Connector == connector
               let occupancy = new CrosswalkOccupancy(site, demand, zone, 1 / route.SaturationFlowOn(link))
               where occupancy.HasPeople
               select ((SiteCrosswalk)zone.Segment, occupancy);
    }

    /// <summary>Pedestrians and cyclists per hour.</summary>
    public double PeopleOn(SiteCrosswalk segment) =>
        site.Footpaths
            .Where(footpath => footpath.Value.Contains(segment))
            .Sum(footpath => demand.PeopleOn(footpath.Key));
}
