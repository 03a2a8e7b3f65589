using CfiSim.Graph;

namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// Gives each cell of a route its ways on: along the lane, into the lanes beside it, and over the connectors.
/// </summary>
internal sealed class RouteWiring(CellNetwork network)
{
    /// <exception cref="ArgumentException">The route can enter a lane from which it cannot go on.</exception>
    public void Wire(Route route)
    {
        var entered = route.EntryLanes;
        for (int step = 0; step < route.Links.Count; step++)
        {
            var link = route.Links[step];
            bool isLast = step == route.Links.Count - 1;
            var connectors = isLast ? [] : route.Connectors[step];

            // A driver keeps to the lanes from which the route goes on.
            var inLane = connectors.Where(connector => !connector.IsLaneChange);
            int[] usable = isLast
                ? [.. Enumerable.Range(0, link.Lanes)]
                : [.. inLane.Select(connector => connector.FromLane).Distinct()];
            if (entered.Except(usable).Any())
            {
                throw new ArgumentException($"Route {route.Index} enters a lane of {link.Name} that leads it nowhere.");
            }

            foreach (int lane in usable)
            {
                WireLane(route, link, lane, usable);
                if (!isLast)
                {
                    WireLinkEnd(route, [.. connectors.Where(connector => connector.FromLane == lane)]);
                }
            }
            entered = [.. connectors.Select(connector => connector.ToLane)];
        }
    }

    private static void Connect(Cell from, int slot, Onward onward)
    {
        from.OnwardBySlot[slot] = onward;
        foreach (var way in onward.All.Where(way => !way.Next.Feeders.Contains(from)))
        {
            way.Next.Feeders = [.. way.Next.Feeders, from];
        }
        foreach (var way in onward.Ways)
        {
            way.Next.Behind ??= from;
        }
    }

    private void WireLane(Route route, Link link, int lane, int[] usable)
    {
        ushort slot = network.SlotOf(route, link);
        var cells = network.CellsOf(link, lane);

        // The outer lane is listed first, so that it wins a tie.
        int[] beside = [.. new[] { lane + 1, lane - 1 }.Where(usable.Contains)];
        Way WayInto(int toLane, int cell) => new(network.CellsOf(link, toLane)[cell], slot, null);
        for (int next = 1; next < cells.Length; next++)
        {
            Way[] changes = [.. beside.Select(other => WayInto(other, next))];
            Connect(cells[next - 1], slot, new Onward([WayInto(lane, next)], [], changes, null));
        }
    }

    /// <summary>These connectors all leave one lane, for one link and under one signal group.</summary>
    private void WireLinkEnd(Route route, Connector[] connectors)
    {
        var (from, to, group) = (connectors[0].From, connectors[0].To, connectors[0].Group);
        ushort slot = network.SlotOf(route, from);
        ushort nextSlot = network.SlotOf(route, to);
        Way WayOver(Connector connector) =>
            new(network.CellsOf(to, connector.ToLane)[0], nextSlot, network.PathOf(connector))
            {
                BoundFor = network.BranchAfter(route, to),
            };

        Way[] WaysFor(ConnectorUse use) => [.. connectors.Where(connector => connector.Use == use).Select(WayOver)];
        var usual = WaysFor(ConnectorUse.Usual);
        var wide = WaysFor(ConnectorUse.WideTurn);

        // Drivers turn wide at any time where lane changes could not take them to every lane.
        int chancesToChange = network.CellsOf(to, 0).Length - 1;
        bool alwaysTurnsWide = wide.Length > chancesToChange;
        var onward = new Onward(
            alwaysTurnsWide ? [.. usual, .. wide] : usual,
            alwaysTurnsWide ? [] : wide,
            [.. connectors.Where(connector => connector.IsLaneChange).Select(WayOver)],
            group is null ? null : network.StopLines[group.Index]
        );
        Connect(network.CellsOf(from, connectors[0].FromLane)[^1], slot, onward);
        foreach (var way in onward.WaysAndWideTurns)
        {
            if (way.Path?.Interior is { } interior)
            {
                Connect(interior, slot, new Onward([way with { Path = null }], [], [], null));
            }
        }
    }
}
