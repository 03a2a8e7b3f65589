using CfiSim.Layouts;

namespace CfiSim.Capacity;

/// <summary>The formulas for what gaps and people leave to a driver who yields.</summary>
internal static class GapCapacity
{
    /// <summary>In cars a second, against a random stream of this many vehicles a second.</summary>
    public static double Against(double priorityFlow, GapTimes times) =>
        priorityFlow < 1e-9
            ? 1 / times.FollowUp
            : priorityFlow * Math.Exp(-priorityFlow * times.CriticalGap) / (1 - Math.Exp(-priorityFlow * times.FollowUp));

    /// <summary>
    /// The share of all time that so many people an hour take from a turn, by the Highway Capacity Manual. It needs no
    /// plan, unlike <see cref="CrosswalkOccupancy"/>.
    /// </summary>
    public static double ShareTakenBy(double peoplePerHour) => peoplePerHour / 2000;

    /// <summary>
    /// The share of a cycle that one lane of permitted turns needs as effective green: for the opposing queue to
    /// clear, and then for the gaps that take all but those who leave at the end of green.
    /// </summary>
    /// <param name="laneFlow">In cars a second.</param>
    /// <param name="opposingFlow">In cars a second, over all lanes.</param>
    /// <param name="opposingRatio">The flow ratio of the busiest opposing lane.</param>
    /// <param name="cycle">In seconds.</param>
    public static double GreenShareOfPermitted(double laneFlow, double opposingFlow, double opposingRatio, double cycle)
    {
        double atEndOfGreen = Yielding.WaitingTurns / cycle;
        double blocked = Math.Min(1, opposingRatio);
        if (laneFlow <= atEndOfGreen)
        {
            return blocked * laneFlow / atEndOfGreen;
        }
        return blocked + (1 - blocked) * (laneFlow - atEndOfGreen) / Math.Max(1e-6, Against(opposingFlow, GapTimes.Crossing));
    }
}
