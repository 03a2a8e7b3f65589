namespace CfiSim.Reports;

/// <summary>What the other sites on a map ask of one leg, in metres. The default asks nothing.</summary>
/// <param name="HalfMedian">The least that is drawn. A road has one median, so that its lanes run straight on.</param>
/// <param name="FacesNeighbour">Whether its approach and its departure each end at the next site's lanes.</param>
/// <param name="ApproachStretch">Added to the approach, so that it reaches those.</param>
/// <param name="DepartureStretch">Likewise, added to the departure.</param>
internal readonly record struct LegFit(
    double HalfMedian,
    bool FacesNeighbour,
    double ApproachStretch = 0,
    double DepartureStretch = 0
);
