using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>A small change to a plan. Changes to different parts mostly add up, so the best of each part can be tried together.</summary>
/// <param name="Part">A signal's index, or the number of signals for the cycle.</param>
/// <param name="Apply">Null where the change cannot be made.</param>
internal sealed record Move(int Part, Func<Candidate, Candidate?> Apply);

/// <summary>The neighbours of a plan.</summary>
internal static class Moves
{
    public static IEnumerable<Move> Around(Site site, Candidate plan, int step, bool cycleIsFree)
    {
        int[] crossovers = [.. Enumerable.Range(1, site.Signals.Count - 1)];
        foreach (int by in (int[])[step, -step])
        {
            foreach (int s in crossovers)
            {
                yield return new(s, c => c.Shifted(s, by));
                yield return new(s, c => c.Switching(s, 0, by));
                yield return new(s, c => c.Switching(s, 1, by));
            }

            foreach (int phase in Enumerable.Range(0, plan.Order(0).Length))
            {
                // With two phases, one switch that takes its crossovers along is the other's opposite.
                yield return new(0, c => c.Switching(0, phase, by));
                if (phase > 0 || plan.Order(0).Length > 2)
                {
                    yield return new(0, c =>
                        crossovers.Where(s => c.AnchorOf(s) == phase).Aggregate(c.Switching(0, phase, by), (p, s) => p.Shifted(s, by))
                    );
                }
            }

            if (cycleIsFree)
            {
                yield return new(site.Signals.Count, c => c.Stretched(Math.Max(site.MinCycle, c.Cycle + by), offsetsToo: false));
                yield return new(site.Signals.Count, c => c.Stretched(Math.Max(site.MinCycle, c.Cycle + 3 * by), offsetsToo: true));
            }
        }
    }

    /// <summary>The plan with one road's main phases in each other order, split for the most spare capacity.</summary>
    public static IEnumerable<Candidate> Reordered(Site site, Demand demand, Candidate plan, Compass road)
    {
        var orders = PhaseOrders.OfRoad(site, road);
        string[] current = [.. plan.Order(0).Select(phase => phase.Name)];
        string[] otherRoad = [.. current.Except(orders.SelectMany(order => order))];
        var saturation = new Saturation(site, demand);
        foreach (string[] own in orders)
        {
            string[] names = road == Compass.North ? [.. own, .. otherRoad] : [.. otherRoad, .. own];
            var order = site.Main.Order(names);
            if (!names.SequenceEqual(current) && new SplitFit(saturation, site.Main, order).Splits(plan.Cycle) is { } splits)
            {
                yield return plan.WithMain(order, splits);
            }
        }
    }
}
