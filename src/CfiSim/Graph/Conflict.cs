namespace CfiSim.Graph;

/// <summary>The point at which two connectors cross. Each distance is in metres from that connector's start.</summary>
internal sealed record Conflict(Connector First, double FirstDistance, Connector Second, double SecondDistance)
{
    /// <summary>The same point, seen from the other connector.</summary>
    public Conflict Reversed() => new(Second, SecondDistance, First, FirstDistance);
}
