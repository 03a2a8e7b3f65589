using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Simulation;

/// <summary>One replication in full. Times are in seconds on the common clock, whose zero is the start of the warm-up.</summary>
/// <param name="Vehicles">In order of arrival.</param>
/// <param name="Reaches">By storage name.</param>
internal sealed record Recording(IReadOnlyList<Trajectory> Vehicles, IReadOnlyDictionary<string, ReachByCycle> Reaches);

/// <summary>A storage's reach in each cycle of the measured period, in car spaces, and when the first of those cycles begins.</summary>
internal sealed record ReachByCycle(double Start, IReadOnlyList<int> Reach);

/// <summary>A vehicle waits outside from its arrival to its first entry, and then has one passage for each link of its route.</summary>
internal sealed record Trajectory(Movement Movement, bool IsHeavy, double Arrival, IReadOnlyList<LanePassage> Passages);

/// <summary>Between its standstills, the vehicle moves at the link's speed. Lane 0 is the inner one.</summary>
internal sealed record LanePassage(SiteLink Link, int Lane, double Entry, double Exit, double Headway, IReadOnlyList<Standstill> Standstills);

/// <summary>The position is that of the front bumper, in metres from the link's start.</summary>
internal readonly record struct Standstill(double From, double Until, double Position);
