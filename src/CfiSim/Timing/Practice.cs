using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// A reconstruction of the state of practice: Webster's cycle, proportional splits and travel-time offsets.
/// </summary>
internal static class Practice
{
    private const int CycleStep = 5;

    /// <summary>The degree of saturation that a cycle is lengthened to reach, where Webster's is too short.</summary>
    private const double DesignSaturation = 0.9;

    public static Plan Time(Site site, Demand demand, int? cycle = null)
    {
        site = site.For(demand, cycle);
        int length = cycle ?? LongEnoughForMinimums(site, demand, CycleOf(site, demand));
        return WithOffsets(site, new Plan(length, SignalsAt(site, demand, length).Select(signal => signal.At(length))));
    }

    /// <summary>
    /// The plan's splits, with each crossover turning green one travel time before its displaced lanes do.
    /// </summary>
    public static Plan WithOffsets(Site site, Plan plan)
    {
        var unshifted = Offsets.Set(site, plan, _ => 0);
        int Start(SiteLink link) =>
            (int)GreenWindow.Of(unshifted, link).DefaultIfEmpty().MaxBy(window => window.Split).Start;
        return Offsets.Set(site, plan, crossover =>
        {
            var turn = site.Routes.First(route => route.Storages.Count > 1 && route.Storages[0].Signal == crossover);
            var (bay, displaced) = (turn.Storages[0], turn.Storages[1]);
            return Start(displaced) - turn.WholeTimeAlong(displaced) - Start(bay);
        });
    }

    /// <summary>
    /// Where drivers yield or are held, what they need depends on the cycle. It is then the shortest that is at least
    /// Webster's for its own needs.
    /// </summary>
    private static int CycleOf(Site site, Demand demand)
    {
        int WebsterAt(int cycle) =>
            (int)Math.Clamp(SignalsAt(site, demand, cycle).Max(WebsterCycle), site.MinCycle, site.MaxCycle);
        if (new GreenNeeds(site, demand, site.MinCycle).AreProportional)
        {
            return WebsterAt(site.MinCycle);
        }
        int length = site.MinCycle;
        while (WebsterAt(length) > length)
        {
            length = NextCycle(site, length);
        }
        return length;
    }

    /// <summary>
    /// Webster's formula knows nothing of minimum splits. A long one, such as people need to cross, takes its time from
    /// the other phases. If that leaves one over capacity, the cycle is lengthened.
    /// </summary>
    private static int LongEnoughForMinimums(Site site, Demand demand, int webster)
    {
        double WorstAt(int cycle) => SignalsAt(site, demand, cycle).Max(signal => signal.WorstSaturationAt(cycle));

        var best = (Cycle: webster, Saturation: WorstAt(webster));
        if (best.Saturation <= 1)
        {
            return webster;
        }

        int length = webster;
        while (length < site.MaxCycle && best.Saturation > DesignSaturation)
        {
            length = NextCycle(site, length);
            double saturation = WorstAt(length);
            if (saturation < best.Saturation)
            {
                best = (length, saturation);
            }
        }

        return best.Cycle;
    }

    private static int NextCycle(Site site, int cycle) => Math.Min(site.MaxCycle, (cycle / CycleStep + 1) * CycleStep);

    private static SignalNeeds[] SignalsAt(Site site, Demand demand, int cycle)
    {
        var needs = new GreenNeeds(site, demand, cycle);
        return [.. site.Signals.Select(signal => SignalNeeds.WithOpposite(site, needs, signal))];
    }

    /// <summary>Rounded up to a whole step; infinite where the demand leaves no time to spare.</summary>
    private static double WebsterCycle(SignalNeeds signal)
    {
        double spare = 1 - signal.FlowRatios.Sum();
        if (spare <= 0)
        {
            return double.PositiveInfinity;
        }

        double lostTime = signal.Phases.Sum(phase => phase.LostTime);
        double cycle = (1.5 * lostTime + 5) / spare;
        return CycleStep * Math.Ceiling(cycle / CycleStep - PaperModel.Tolerance);
    }

    /// <summary>A signal with the phases and flow ratios that it is timed for.</summary>
    private sealed record SignalNeeds(
        Signal Signal,
        IReadOnlyList<Phase> OwnPhases,
        Phase[] Phases,
        double[] FlowRatios
    )
    {
        /// <summary>
        /// Opposite crossovers that need the same phases share one timing: the more demanding value of the two.
        /// </summary>
        public static SignalNeeds WithOpposite(Site site, GreenNeeds needs, Signal signal)
        {
            var ownPhases = site.SequenceOf(signal);
            IEnumerable<string> PhaseNames(Signal each) => site.SequenceOf(each).Select(phase => phase.Name);
            bool SharesTiming(Signal other) =>
                other.Leg == signal.Leg?.Opposite() && PhaseNames(other).SequenceEqual(PhaseNames(signal));

            var opposite = site.Signals.FirstOrDefault(SharesTiming) ?? signal;
            var phases = ownPhases.Zip(site.SequenceOf(opposite), (own, other) =>
                own with
                {
                    MinSplit = Math.Max(own.MinSplit, other.MinSplit),
                    MaxSplit = Math.Min(own.MaxSplit, other.MaxSplit),
                    LostTime = Math.Max(own.LostTime, other.LostTime),
                }
            );
            double[] ownRatios = Apportionment.FlowRatios(site, needs, signal);
            double[] oppositeRatios = Apportionment.FlowRatios(site, needs, opposite);
            return new SignalNeeds(signal, ownPhases, [.. phases], [.. ownRatios.Zip(oppositeRatios, Math.Max)]);
        }

        public SignalTiming At(int cycle) =>
            new(Signal.Name, 0, Apportionment.Splits(PhasesAt(cycle), FlowRatios, cycle));

        /// <summary>The highest ratio, among its phases, of the green needed to the green given.</summary>
        public double WorstSaturationAt(int cycle)
        {
            var phases = PhasesAt(cycle);
            var splits = At(cycle).Phases;
            double SaturationOf(double flowRatio, int i) =>
                flowRatio == 0 ? 0 : flowRatio * cycle / (splits[i].Split - phases[i].LostTime);

            return FlowRatios.Select(SaturationOf).Max();
        }

        /// <summary>Where no timing meets the limits of both crossovers, each keeps to its own.</summary>
        private IReadOnlyList<Phase> PhasesAt(int cycle) => Phase.CanFill(Phases, cycle) ? Phases : OwnPhases;
    }
}
