namespace CfiSim.Graph;

/// <summary>
/// Where two lane graphs meet, so that they are simulated as one. Each is then called an "area". A vehicle ends its
/// route in one area and goes on along a route of the other, in whichever lane that route needs.
/// </summary>
/// <param name="From">The number of the area that vehicles leave.</param>
/// <param name="Leaving">Its links that end here side by side, from the middle of the road outwards.</param>
/// <param name="To">The number of the area that they enter.</param>
/// <param name="Entering">Its link that starts here.</param>
internal sealed record Join(int From, IReadOnlyList<Link> Leaving, int To, Link Entering);
