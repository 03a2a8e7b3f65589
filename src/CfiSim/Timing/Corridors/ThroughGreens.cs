using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>A stop line that a vehicle passes as it drives a corridor's whole road.</summary>
/// <param name="Site">The index of its site.</param>
/// <param name="Route">That the vehicle follows there.</param>
/// <param name="Storage">The link that ends at it.</param>
/// <param name="Time">In seconds at free flow, from the road's first stop line in this direction.</param>
internal sealed record RoadStopLine(int Site, SiteRoute Route, SiteLink Storage, double Time);

/// <summary>An unbroken part of a cycle. It may run on past the cycle's end.</summary>
internal readonly record struct CycleArc(int Start, int Length)
{
    public int End => Start + Length;
}

/// <summary>
/// When a vehicle at the speed limit gets through a corridor's signals in one direction without stopping. Every time
/// here is a "departure": when the vehicle passes the road's first stop line, as a place in the common cycle. An
/// actuated phase counts with its planned split, and yellow does not count.
/// </summary>
internal sealed class ThroughGreens
{
    private readonly CorridorLayout layout;

    public ThroughGreens(CorridorLayout layout, RoadDirection direction)
    {
        this.layout = layout;
        Direction = direction;

        List<RoadStopLine> stopLines = [];
        double toSite = 0;
        foreach (var step in direction.Steps)
        {
            var route = layout.Sites[step.Site][step.Movements.MaxBy(movement => layout.Demands[step.Site][movement])];
            foreach (var link in route.Storages)
            {
                stopLines.Add(new RoadStopLine(step.Site, route, link, toSite + TimeToEnd(route, link)));
            }

            toSite += route.FreeFlowTime;
        }

        StopLines = [.. stopLines.Select(line => line with { Time = line.Time - stopLines[0].Time })];
    }

    public RoadDirection Direction { get; }

    /// <summary>
    /// In the order of travel. At a CFI there are two: the main signal's, and the crossover's beyond it.
    /// </summary>
    public IReadOnlyList<RoadStopLine> StopLines { get; }

    /// <summary>The mean over the sites of the traffic that keeps to the road in this direction, in veh/h.</summary>
    public double Volume =>
        Direction.Steps.Average(step => step.Movements.Sum(movement => layout.Demands[step.Site][movement]));

    /// <summary>The runs of open steps. All of them together are one arc that starts at 0.</summary>
    public static List<CycleArc> ArcsOf(bool[] open)
    {
        if (!open.Contains(false))
        {
            return [new CycleArc(0, open.Length)];
        }

        List<CycleArc> arcs = [];
        for (int start = 0; start < open.Length; start++)
        {
            bool follows = open[Cyclic.Wrap(start - 1, open.Length)];
            int length = 0;
            while (!follows && open[Cyclic.Wrap(start + length, open.Length)])
            {
                length++;
            }

            if (length > 0)
            {
                arcs.Add(new CycleArc(start, length));
            }
        }

        return arcs;
    }

    /// <summary>
    /// For each tenth of a second of departures, whether it meets green at all of one site's signals.
    /// </summary>
    /// <param name="site">The site's index.</param>
    /// <param name="plan">Its plan, which has the common cycle or half of it.</param>
    /// <param name="cycle">The common cycle, in seconds.</param>
    public bool[] OpenTenths(int site, Plan plan, double cycle)
    {
        bool[] open = new bool[Tenths.Of(cycle)];
        Array.Fill(open, true);
        foreach (var line in StopLines.Where(line => line.Site == site))
        {
            bool[] green = GreenTenths(plan, line.Route.GroupAt(line.Storage));
            long travel = Tenths.Of(line.Time);
            for (int departure = 0; departure < open.Length; departure++)
            {
                open[departure] &= green[Cyclic.Wrap(departure + travel, green.Length)];
            }
        }

        return open;
    }

    private static double TimeToEnd(SiteRoute route, SiteLink link) =>
        route.Links[0].TravelTime + route.Links.Skip(1).Take(route.StepOf(link)).Sum(route.TimeAlong);

    /// <summary>For each tenth of a second of the plan's own cycle.</summary>
    private static bool[] GreenTenths(Plan plan, SiteGroup group)
    {
        bool[] green = new bool[Tenths.Of(plan.ExactCycle)];
        foreach (var window in GreenWindow.Open(plan, [group]))
        {
            for (long tenth = 0; tenth < Tenths.Of(window.Green); tenth++)
            {
                green[Cyclic.Wrap(Tenths.Of(window.Start) + tenth, green.Length)] = true;
            }
        }

        return green;
    }
}
