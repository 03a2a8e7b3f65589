namespace CfiSim.Timing;

/// <summary>What the flow profiles say of one storage.</summary>
/// <param name="Waiting">The mean number of vehicles that wait in all its lanes: their delay for each second.</param>
/// <param name="Reach95">The 95th-percentile back of queue, in car spaces per lane.</param>
/// <param name="Degree">Its degree of saturation.</param>
internal readonly record struct QueueEstimate(double Waiting, double Reach95, double Degree);
