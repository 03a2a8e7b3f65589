namespace CfiSim.Graph;

/// <summary>Tells a controller that somebody is there.</summary>
/// <param name="Index">The place in <see cref="LaneGraph.Detectors"/>.</param>
internal abstract record Detector(int Index);

/// <summary>A presence zone that reaches back so many metres from the end of one lane.</summary>
internal sealed record LaneDetector(int Index, Link Link, int Lane, double Length) : Detector(Index);

/// <summary>It is pressed while anybody waits at either end of a crosswalk segment.</summary>
internal sealed record PushButton(int Index, CrosswalkSegment Segment) : Detector(Index);
