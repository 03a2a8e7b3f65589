using CfiSim.Analysis;
using CfiSim.Graph;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using Period = (double From, double Until);

namespace CfiSim.Reports;

/// <summary>Tells a recorded vehicle's waits for room ahead from those for a light, a gap or people.</summary>
internal sealed class RoomWaits
{
    private readonly ShownLights lights;
    private readonly Traffic traffic;

    /// <summary>The lanes at whose end a driver may be yielding, or be behind one who is.</summary>
    private readonly HashSet<(Link Link, int Lane)> yieldingLanes;

    /// <summary>By link, when a vehicle stood so near its entrance that another might not fit.</summary>
    private readonly ILookup<Link, Period> fullTimes;

    public RoomWaits(PlanResult result, Recording recording, ShownLights lights)
    {
        this.lights = lights;
        traffic = result.Site.Network.Traffic;
        var graph = result.Site.Graph;
        var yielding = graph.YieldRules.Select(rule => rule.Connector);
        var overCrosswalks = graph.CrosswalkZones.Select(zone => zone.Connector);
        yieldingLanes = [.. yielding.Concat(overCrosswalks).Select(connector => (connector.From, connector.FromLane))];

        // The room that a vehicle leaves reaches the driver behind about a headway later.
        var atEntrances =
            from vehicle in recording.Vehicles
            from passage in vehicle.Passages
            from standstill in passage.Standstills
            let ownSpaces = vehicle.IsHeavy ? Traffic.HeavySpacings : 1
            where standstill.Position < (ownSpaces + Traffic.HeavySpacings) * traffic.JamSpacing
            select (passage.Link, Time: (standstill.From, standstill.Until + passage.Headway));
        fullTimes = atEntrances.ToLookup(stood => stood.Link, Period (stood) => stood.Time);
    }

    /// <summary>When a vehicle stood for lack of room at the end of a link, or in the junction after it.</summary>
    public IEnumerable<Period> Of(Trajectory vehicle, int step)
    {
        var passage = vehicle.Passages[step];
        List<Period> beforeJunction = [.. TimesOf(passage.WaitingPlace)];
        if (passage.Cells[^1].Standstills is [.., var last] && last.Position > passage.Link.Length - 1e-6)
        {
            beforeJunction.AddRange(DuringGreen(vehicle.Route.Connectors[step][0].Group, last));
        }
        if (yieldingLanes.Contains((passage.Link, passage.Cells[^1].Lane)))
        {
            var full = fullTimes[vehicle.Route.Links[step + 1]];
            beforeJunction = [.. beforeJunction.SelectMany(wait => full.Select(time => Overlap(wait, time)))];
        }

        // The first in a queue always waits half a headway of its green.
        var waits = beforeJunction.Concat(TimesOf(passage.Junction));
        return waits.Where(wait => wait.Until - wait.From > 0.6 * passage.Headway);
    }

    private static IEnumerable<Period> TimesOf(CellPassage? cell) =>
        cell?.Standstills.Select(standstill => (standstill.From, standstill.Until)) ?? [];

    /// <summary>It ends before it begins where there is none.</summary>
    private static Period Overlap(Period first, Period second) =>
        (Math.Max(first.From, second.From), Math.Min(first.Until, second.Until));

    private IEnumerable<Period> DuringGreen(SignalGroup? signalGroup, Standstill standstill)
    {
        Period stood = (standstill.From, standstill.Until);
        if (signalGroup is null)
        {
            return [stood];
        }
        return lights
            .During((SiteGroup)signalGroup, stood.From - traffic.GreenExtension, stood.Until)
            .Where(span => span.Aspect is Aspect.Green or Aspect.Permitted)
            .Select(span => Overlap(stood, (span.From + traffic.StartUpLostTime, span.Until + traffic.GreenExtension)));
    }
}
