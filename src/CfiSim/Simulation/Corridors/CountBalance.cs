using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Simulation;

/// <summary>
/// How the counts at the two ends of a midblock are reconciled, in veh/h. Each site keeps its own volumes, and the
/// difference joins or leaves the road between them.
/// </summary>
/// <param name="Midblock">Where.</param>
/// <param name="Sent">By the site before.</param>
/// <param name="Received">By the site after.</param>
internal sealed record CountBalance(Midblock Midblock, double Sent, double Received)
{
    /// <summary>Those that drive from the one site to the other.</summary>
    public double Passing => Midblock.Join is null ? 0 : Math.Min(Sent, Received);

    public double Joining => Received - Passing;

    public double Leaving => Sent - Passing;

    /// <summary>
    /// Of each movement that arrives at the site after, the share that has joined since the site before.
    /// </summary>
    public double JoiningShare => Received == 0 ? 0 : Joining / Received;

    /// <summary>One for each midblock, in their order.</summary>
    public static CountBalance[] AllOf(CorridorLayout layout) =>
        [
            .. from midblock in layout.Midblocks
            let sent = midblock.Sent(layout.Demands[midblock.From])
            select new CountBalance(midblock, sent, midblock.Received(layout.Demands[midblock.To])),
        ];

    /// <summary>Of the vehicles that are sent, the share that make this movement at the site after.</summary>
    /// <param name="demand">Of the site after.</param>
    /// <param name="movement">One that arrives by this midblock.</param>
    public double ShareOf(Demand demand, Movement movement) =>
        Passing == 0 ? 0 : demand[movement] / Math.Max(Sent, Received);
}
