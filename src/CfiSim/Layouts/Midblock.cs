using CfiSim.Graph;
using CfiSim.Model;

namespace CfiSim.Layouts;

/// <summary>The road from one site of a corridor to its neighbour, in one direction.</summary>
/// <param name="From">The index of the site that traffic leaves.</param>
/// <param name="To">The index of the site that it comes to.</param>
/// <param name="LeavesBy">The leg of the first that faces the second.</param>
/// <param name="Join">Where their links meet. Null where one of them has no lanes in this direction.</param>
/// <param name="BeyondJunction">
/// The link that starts at the first site's last junction. A queue that fills it has spilled back into that site.
/// Null where no traffic can come back that far.
/// </param>
internal sealed record Midblock(int From, int To, Compass LeavesBy, Join? Join, SiteLink? BeyondJunction)
{
    public Compass ArrivesBy => LeavesBy.Opposite();

    /// <summary>As in "EB".</summary>
    public string Direction => ArrivesBy.Approach();

    /// <summary>What the first site's count sends this way, in veh/h.</summary>
    public double Sent(Demand demand) =>
        demand.Present.Where(movement => movement.To() == LeavesBy).Sum(movement => demand[movement]);

    /// <summary>What the second site's count receives from this way, in veh/h.</summary>
    public double Received(Demand demand) =>
        demand.Present.Where(movement => movement.From() == ArrivesBy).Sum(movement => demand[movement]);
}
