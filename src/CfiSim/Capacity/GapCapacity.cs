using CfiSim.Layouts;

namespace CfiSim.Capacity;

/// <summary>The formulas for what gaps and people leave to a driver who yields.</summary>
internal static class GapCapacity
{
    /// <summary>In cars a second, against a random stream of this many vehicles a second.</summary>
    public static double Against(double priorityFlow, GapTimes times)
    {
        if (priorityFlow < 1e-9)
        {
            return 1 / times.FollowUp;
        }
        double usableGapsPerSecond = priorityFlow * Math.Exp(-priorityFlow * times.CriticalGap);
        double chanceOfNoFollower = 1 - Math.Exp(-priorityFlow * times.FollowUp);
        return usableGapsPerSecond / chanceOfNoFollower;
    }

    /// <summary>
    /// In cars a second, against a queue that leaves at one headway, and of which a random share is not in the way.
    /// A gap of n headways needs n − 1 such vehicles in a row.
    /// </summary>
    public static double ThroughQueue(double harmlessShare, double headway, GapTimes times)
    {
        const int MostCarsInOneGap = 1000;
        if (harmlessShare > 0.99)
        {
            return 1 / times.FollowUp;
        }
        double carsPerGap = 0;
        for (int ahead = 0; ahead < MostCarsInOneGap; ahead++)
        {
            double headwaysNeeded = Math.Ceiling((times.CriticalGap + ahead * times.FollowUp) / headway);
            carsPerGap += Math.Pow(harmlessShare, headwaysNeeded - 1);
        }
        double gapsPerSecond = (1 - harmlessShare) / headway;
        return gapsPerSecond * carsPerGap;
    }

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
        double rateInGaps = Math.Max(1e-6, Against(opposingFlow, GapTimes.Crossing));
        return blocked + (1 - blocked) * (laneFlow - atEndOfGreen) / rateInGaps;
    }
}
