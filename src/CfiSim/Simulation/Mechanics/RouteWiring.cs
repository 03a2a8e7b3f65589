using CfiSim.Graph;

namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// Gives each cell of a route its ways on: along the lane, into the lanes beside it, and over the connectors.
/// </summary>
internal sealed class RouteWiring(CellNetwork network, Route route)
{
    /// <exception cref="ArgumentException">The route can enter a lane from which it cannot go on.</exception>
    public void Wire()
    {
        var all = route.Variants.SelectMany(variant => variant.Connectors).SelectMany(step => step).Distinct().ToList();
        foreach (var link in route.Variants.SelectMany(variant => variant.Links).Distinct())
        {
            var leaving = all.FindAll(connector => connector.From == link);
            var entered = link == route.Links[0]
                ? route.EntryLanes
                : all.Where(connector => connector.To == link).Select(connector => connector.ToLane);

            // A driver keeps to the lanes from which the route goes on.
            var inLane = leaving.Where(connector => !connector.IsLaneChange);
            int[] usable = leaving.Count == 0
                ? [.. Enumerable.Range(0, link.Lanes)]
                : [.. inLane.Select(connector => connector.FromLane).Distinct()];
            if (entered.Except(usable).Any())
            {
                throw new ArgumentException($"Route {route.Index} enters a lane of {link.Name} that leads it nowhere.");
            }
            foreach (int lane in usable)
            {
                WireLane(link, lane, usable);
                if (leaving.Count > 0)
                {
                    WireLinkEnd([.. leaving.Where(connector => connector.FromLane == lane)]);
                }
            }
        }
    }

    /// <summary>Gives one route's vehicles in a cell their ways on.</summary>
    public static void Connect(Cell from, int route, Onward onward)
    {
        from.OnwardByRoute[route] = onward;
        foreach (var way in onward.All)
        {
            way.Next.AddFeeder(from);
        }
        foreach (var way in onward.Ways)
        {
            way.Next.Behind ??= from;
        }
    }

    private float HeadwayTicksOn(Link link) => Ticks.Of(1 / route.VariantOn(link).SaturationFlowOn(link));

    private void WireLane(Link link, int lane, int[] usable)
    {
        var cells = network.CellsOf(link, lane);
        float headwayTicks = HeadwayTicksOn(link);

        // The outer lane is listed first, so that it wins a tie.
        int[] beside = [.. new[] { lane + 1, lane - 1 }.Where(usable.Contains)];
        Way WayInto(int toLane, int cell) => new(network.CellsOf(link, toLane)[cell], Path: null, headwayTicks);
        for (int next = 1; next < cells.Length; next++)
        {
            var from = cells[next - 1];
            var ahead = WayInto(lane, next);
            Way[] changes = [.. beside.Select(other => WayInto(other, next))];

            // Routes that have the same ways share them, so that more of a site fits in the processor's cache.
            var same = Array.Find(from.OnwardByRoute, other => other?.All.SequenceEqual([ahead, .. changes]) == true);
            Connect(from, route.Index, same ?? new Onward([ahead], WideTurns: [], changes, StopLine: null));
        }
    }

    /// <summary>These connectors all leave one lane under one signal group, or under none.</summary>
    private void WireLinkEnd(Connector[] connectors)
    {
        var (from, group) = (connectors[0].From, connectors[0].Group);
        bool isFork = connectors.Any(connector => connector.To != connectors[0].To);
        Way WayOver(Connector connector) =>
            new(
                network.CellsOf(connector.To, connector.ToLane)[0],
                network.PathOf(connector),
                HeadwayTicksOn(connector.To)
            )
            {
                BoundFor = network.BranchAfter(route, connector.To),
                CellsBeyond = isFork ? [.. UpToStopLine(connector).Skip(1)] : [],
                CrosswalkZones = network.Crosswalks.ZonesOn(connector),
            };
        Way[] WaysFor(ConnectorUse use) => [.. connectors.Where(connector => connector.Use == use).Select(WayOver)];
        var usual = WaysFor(ConnectorUse.Usual);
        var wide = WaysFor(ConnectorUse.WideTurn);

        // Drivers turn wide at any time where lane changes could not take them to every lane.
        int chancesToChange = network.CellsOf(connectors[0].To, 0).Length - 1;
        bool alwaysTurnsWide = wide.Length > chancesToChange;
        var onward = new Onward(
            alwaysTurnsWide ? [.. usual, .. wide] : usual,
            alwaysTurnsWide ? [] : wide,
            WaysFor(ConnectorUse.LaneChange),
            group is null ? null : network.StopLines[group.Index]
        );
        Connect(network.CellsOf(from, connectors[0].FromLane)[^1], route.Index, onward);
        foreach (var way in onward.WaysAndWideTurns)
        {
            if (way.Path?.Interior is { } interior)
            {
                Connect(interior, route.Index, new Onward([way with { Path = null }], [], [], null));
            }
        }
    }

    /// <summary>The cells that a driver who takes a connector and then keeps its lane passes, up to a signal.</summary>
    private Cell[] UpToStopLine(Connector connector)
    {
        var variant = route.VariantOn(connector.To);
        var onward = variant.Connectors.ElementAtOrDefault(variant.StepOf(connector.To)) ?? [];
        var next = onward.FirstOrDefault(each => each.FromLane == connector.ToLane);
        var cells = network.CellsOf(connector.To, connector.ToLane);
        return next is { Group: null } ? [.. cells, .. UpToStopLine(next)] : cells;
    }
}
