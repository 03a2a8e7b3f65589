using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// A small change to one part of a plan. The gains from changes to different parts mostly add up,
/// so the best change to each part can be tried together.
/// </summary>
/// <param name="Part">A signal's index, or the number of signals for the cycle.</param>
/// <param name="Apply">Returns null where the change cannot be made.</param>
internal sealed record Move(int Part, Func<Candidate, Candidate?> Apply)
{
    /// <summary>Null when the change cannot be made, or breaks a limit on the cycle or on a split.</summary>
    public Candidate? ApplyWithinLimits(Candidate plan) =>
        Apply(plan) is { IsWithinLimits: true } changed ? changed : null;
}

/// <summary>The changes that a search tries on a plan.</summary>
internal static class Moves
{
    private const int Main = Candidate.MainSignal;

    /// <summary>Each change of an offset, a phase's start or the cycle, by this many seconds either way.</summary>
    public static IEnumerable<Move> Around(Site site, Candidate plan, int step, bool cycleIsFree)
    {
        int mainPhases = plan.Order(Main).Length;
        foreach (int seconds in (int[])[step, -step])
        {
            foreach (int crossover in plan.Crossovers)
            {
                yield return new(crossover, other => other.WithSignalShifted(crossover, seconds));
                yield return new(crossover, other => other.WithPhaseShifted(crossover, 0, seconds));
                yield return new(crossover, other => other.WithPhaseShifted(crossover, 1, seconds));
            }

            foreach (int phase in Enumerable.Range(0, mainPhases))
            {
                yield return new(Main, other => other.WithPhaseShifted(Main, phase, seconds));

                // With two phases, this move on the first is the same as the opposite move on the second.
                if (phase > 0 || mainPhases > 2)
                {
                    yield return new(Main, other => ShiftWithCrossovers(other, phase, seconds));
                }
            }

            if (cycleIsFree)
            {
                int part = site.Signals.Count;
                int CycleOf(Candidate other, int change) => Math.Max(site.MinCycle, other.Cycle + change);
                yield return new(part, other => other.WithCycle(CycleOf(other, seconds), scaleOffsets: false));
                yield return new(part, other => other.WithCycle(CycleOf(other, 3 * seconds), scaleOffsets: true));
            }
        }
    }

    /// <summary>The plan with one road's main phases in each other order, split for the most spare capacity.</summary>
    public static IEnumerable<Candidate> Reordered(Site site, Demand demand, Candidate plan, Compass road)
    {
        var orders = PhaseOrders.OfRoad(site, road);
        string[] current = [.. plan.Order(Main).Select(phase => phase.Name)];
        string[] otherRoad = [.. current.Except(orders.SelectMany(order => order))];
        var needs = new GreenNeeds(site, demand, plan.Cycle);
        foreach (string[] thisRoad in orders)
        {
            string[] names = road == Compass.North ? [.. thisRoad, .. otherRoad] : [.. otherRoad, .. thisRoad];
            if (names.SequenceEqual(current))
            {
                continue;
            }

            var order = site.Main.Order(names);
            if (new SplitFit(needs, site.Main, order).Splits(plan.Cycle) is { } splits)
            {
                yield return plan.WithMainPhases(order, splits);
            }
        }
    }

    /// <summary>Shifts the start of a main phase, together with the crossovers that are anchored to it.</summary>
    private static Candidate ShiftWithCrossovers(Candidate plan, int phase, int seconds)
    {
        var shifted = plan.WithPhaseShifted(Main, phase, seconds);
        foreach (int crossover in plan.Crossovers.Where(crossover => plan.AnchorOf(crossover) == phase))
        {
            shifted = shifted.WithSignalShifted(crossover, seconds);
        }

        return shifted;
    }
}
