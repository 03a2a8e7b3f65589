using CfiSim.Layouts;

namespace CfiSim.Files.Sumo;

/// <summary>
/// The lanes inside one junction. A connection has one, or two where permitted turns wait between them for a gap. SUMO
/// calls that place an internal junction.
/// </summary>
internal sealed class SumoInterior
{
    /// <summary>In metres. With less room before the opposing traffic, drivers wait at the stop line.</summary>
    private const double LeastRoom = 2;

    private readonly SumoJunction junction;
    private readonly Dictionary<int, double> waitingPlaces = [];

    public SumoInterior(Site site, SumoJunction junction, SumoRightOfWay rightOfWay)
    {
        this.junction = junction;
        foreach (var (index, connection) in junction.Connections.Index())
        {
            double room = rightOfWay.IsPermittedTurn(connection) ? RoomToWait(site, connection) : 0;
            if (room >= LeastRoom)
            {
                waitingPlaces[index] = room;
            }
        }
    }

    /// <summary>In metres from the stop line; null for a connection whose drivers do not wait inside.</summary>
    public double? WaitingPlace(int connection) =>
        waitingPlaces.TryGetValue(connection, out double distance) ? distance : null;

    /// <summary>The edge that begins at the stop line. SUMO reads the junction's name from this form.</summary>
    public string FirstEdge(int connection) => FormattableString.Invariant($":{junction.Id}_{connection}");

    /// <summary>The edge that leaves the junction. Where nobody waits, it is the first.</summary>
    public string LastEdge(int connection) =>
        FirstEdge(waitingPlaces.ContainsKey(connection) ? junction.Connections.Count + connection : connection);

    public string FirstLane(int connection) => SumoLane.Id(FirstEdge(connection), 0);

    public string LastLane(int connection) => SumoLane.Id(LastEdge(connection), 0);

    /// <summary>
    /// As much as holds the cars that wait in CfiSim, but ending a lane's width before the middle of the first
    /// opposing lane, and before half way.
    /// </summary>
    private static double RoomToWait(Site site, SumoConnection turn)
    {
        var rule = site.Graph.YieldRules.First(rule => rule.Connector == turn.Connector);
        double forCars = (rule.WaitingSpaces - 1.0 / 3) * site.Network.Traffic.JamSpacing;
        double toOpposingLane = site
            .Graph.Conflicts.SelectMany(conflict => new[] { conflict, conflict.Reversed() })
            .Where(conflict => conflict.First == turn.Connector && rule.Priority.Contains(conflict.Second))
            .Select(conflict => conflict.FirstDistance - site.Network[turn.From.Leg].LaneWidth)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
        return Math.Min(forCars, Math.Min(toOpposingLane, turn.Connector.Length / 2));
    }
}
