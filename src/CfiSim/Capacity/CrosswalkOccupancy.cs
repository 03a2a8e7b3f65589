using System.Runtime.InteropServices;
using CfiSim.Graph;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Capacity;

/// <summary>
/// The chance that a driver finds its lane of a crosswalk clear. People come at random, so that is exp(−m), where m
/// is the mean number of them in the way.
/// </summary>
internal sealed class CrosswalkOccupancy
{
    /// <summary>Three speeds stand for the even spread from the slowest person to the fastest.</summary>
    private static readonly double[] SpeedShares = [1.0 / 6, 0.5, 5.0 / 6];

    private readonly List<Walkers> kinds = [];

    /// <param name="site">Has the crosswalk.</param>
    /// <param name="demand">Gives the people.</param>
    /// <param name="zone">The part of the crosswalk that the driver passes.</param>
    /// <param name="headway">The driver's, in seconds. Half of it would have passed unused in any case.</param>
    public CrosswalkOccupancy(Site site, Demand demand, CrosswalkZone zone, double headway)
    {
        var traffic = site.Network.Traffic;
        double toCrosswalk = zone.ConnectorDistance / zone.Connector.Speed;
        double[] fromEitherCurb = [zone.Start, zone.Segment.Length - zone.End];
        var crossings = demand.PresentCrossings
            .Where(each => site.Footpaths.GetValueOrDefault(each.Leg(), []).Contains(zone.Segment));
        foreach (var crossing in crossings)
        {
            double slowest = traffic.SlowestSpeedOf(crossing);
            double rate = demand.PeopleOn(crossing) / 3600 / fromEitherCurb.Length / SpeedShares.Length;
            foreach (double share in SpeedShares)
            {
                double speed = slowest * double.Lerp(1, Traffic.FastestPeople, share);
                foreach (double toLane in fromEitherCurb)
                {
                    double from = toLane / speed - Traffic.AboutToStep + headway / 2 - toCrosswalk;
                    double until = (toLane + zone.End - zone.Start) / speed - toCrosswalk;
                    kinds.Add(new Walkers(rate, Math.Min(from, until), until));
                }
            }
        }
    }

    public bool HasPeople => kinds.Count > 0;

    /// <summary>Where people cross at any time.</summary>
    public double ChanceClear() => Math.Exp(-kinds.Sum(kind => kind.Rate * (kind.Until - kind.From)));

    /// <summary>For a driver who sets out at this second of the cycle.</summary>
    public double ChanceClearAt(double time, IReadOnlyList<WalkWindow> walks, double cycle)
    {
        if (walks is [{ IsEndless: true }])
        {
            return ChanceClear();
        }
        double inTheWay = 0;
        for (int i = 0; i < walks.Count; i++)
        {
            var walk = walks[i];
            var before = walks[(i + walks.Count - 1) % walks.Count];
            double open = walk.Times.Walk + Traffic.LateStart;
            double sinceLastStart =
                Cyclic.Wrap(walk.Start - before.Start - before.Times.Walk - Traffic.LateStart, cycle);
            foreach (var (rate, from, until) in CollectionsMarshal.AsSpan(kinds))
            {
                // The people in the way are those who stepped off within this span, counted from the walk's start.
                double latest = Cyclic.Wrap(time - from - walk.Start, cycle);
                double earliest = latest - (until - from);
                double gathered = earliest <= 0 ? sinceLastStart : 0;
                double whileOpen = double.MinNative(latest, open) - double.MaxNative(earliest, 0);
                inTheWay += rate * (gathered + double.MaxNative(0, whileOpen));
            }
        }
        return Math.Exp(-inTheWay);
    }

    /// <summary>People of one speed and direction.</summary>
    /// <param name="Rate">How many come in a second.</param>
    /// <param name="From">From this many seconds after one steps off, a driver cannot set out.</param>
    /// <param name="Until">From this many, it can again.</param>
    private readonly record struct Walkers(double Rate, double From, double Until);
}
