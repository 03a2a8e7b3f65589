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
internal sealed record Move<T>(int Part, Func<T, T?> Apply)
    where T : class, ICandidate
{
    /// <summary>Null when the change cannot be made, or breaks a limit on the cycle or on a split.</summary>
    public T? ApplyWithinLimits(T plan) =>
        Apply(plan) is { IsWithinLimits: true } changed ? changed : null;
}

/// <summary>The changes that a search tries on a plan.</summary>
internal static class Moves
{
    private const int Main = Candidate.MainSignal;

    /// <summary>Each change of an offset, a phase's start or the cycle, by this many seconds either way.</summary>
    public static IEnumerable<Move<Candidate>> Around(Site site, Candidate plan, int step, bool cycleIsFree) =>
        [
            .. plan.Crossovers.SelectMany(crossover => AtSignal(plan, crossover, step)),
            .. OfMain(site, plan, step, cycleIsFree),
        ];

    /// <summary>Those of the main signal's phases and of the cycle.</summary>
    public static IEnumerable<Move<Candidate>> OfMain(Site site, Candidate plan, int step, bool cycleIsFree)
    {
        foreach (var move in AtSignal(plan, Main, step))
        {
            yield return move;
        }

        foreach (var move in OfMainSplits(plan, step))
        {
            yield return move;
        }

        foreach (int seconds in cycleIsFree ? (int[])[step, -step] : [])
        {
            int part = site.Signals.Count;
            int CycleOf(Candidate other, int change) => Math.Max(site.MinCycle, other.Cycle + change);

            yield return new(part, other => other.WithCycle(CycleOf(other, seconds), scaleOffsets: false));
            yield return new(part, other => other.WithCycle(CycleOf(other, 3 * seconds), scaleOffsets: true));
        }
    }

    /// <summary>Each shift of a main phase's start, together with the crossovers that are anchored to it.</summary>
    public static IEnumerable<Move<Candidate>> OfMainSplits(Candidate plan, int step)
    {
        // With two phases, this move on the first is the same as the opposite move on the second.
        int phases = plan.Main.Order.Length;
        for (int phase = phases > 2 ? 0 : 1; phase < phases; phase++)
        {
            foreach (var shift in (PhaseShift[])[new(phase, Count: 1, step), new(phase, Count: 1, -step)])
            {
                yield return new(Main, other => other.WithMain(other.Main.With(shift)));
            }
        }
    }

    /// <summary>The plan with one road's main phases in each other order, split for the most spare capacity.</summary>
    public static IEnumerable<Candidate> Reordered(Site site, Demand demand, Candidate plan, Compass road)
    {
        var orders = PhaseOrders.OfRoad(site, road);
        string[] current = [.. plan.Main.Order.Select(phase => phase.Name)];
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
                yield return plan.WithMain(PhaseCycle.Of(order, splits, offset: 0));
            }
        }
    }

    /// <summary>
    /// The plan with one road's main phases in the opposite order and the same splits, so that a leading turn lags.
    /// There is none where the site allows no such order.
    /// </summary>
    public static IEnumerable<Candidate> Reversed(Site site, Candidate plan, Compass road)
    {
        var orders = PhaseOrders.OfRoad(site, road);
        var main = plan.Main;
        int[] places = [.. Enumerable.Range(0, main.Order.Length)];
        int[] ofRoad = [.. places.Where(place => orders.Any(order => order.Contains(main.Order[place].Name)))];
        string[] reversedNames = [.. ofRoad.Reverse().Select(place => main.Order[place].Name)];
        if (ofRoad.Length < 2 || !orders.Any(order => order.SequenceEqual(reversedNames)))
        {
            yield break;
        }

        foreach (var (place, opposite) in ofRoad.Zip(ofRoad.Reverse()))
        {
            places[place] = opposite;
        }

        var order = site.Main.Order(places.Select(place => main.Order[place].Name));
        yield return plan.WithMain(PhaseCycle.Of(order, [.. places.Select(main.Split)], main.Start(0)));
    }

    /// <summary>
    /// The plan with one more main phase, of this many seconds, as when one arrow of a road ends later than the other.
    /// The time comes from the phase before it, or from the one after.
    /// </summary>
    public static IEnumerable<Candidate> WithOverlapAdded(Site site, Candidate plan, int seconds)
    {
        var main = plan.Main;
        string[] current = [.. main.Order.Select(phase => phase.Name)];
        foreach (var order in PhaseOrders.Of(site, site.Main).Where(order => order.Length == current.Length + 1))
        {
            int added = Array.FindIndex(order, phase => !current.Contains(phase.Name));
            if (!order.Where((_, index) => index != added).Select(phase => phase.Name).SequenceEqual(current))
            {
                continue;
            }

            foreach (int giver in (int[])[added + current.Length - 1, added])
            {
                List<int> splits = [.. Enumerable.Range(0, current.Length).Select(main.Split)];
                splits[giver % current.Length] -= seconds;
                splits.Insert(added, seconds);
                yield return plan.WithMain(PhaseCycle.Of(order, splits, main.Start(0)));
            }
        }
    }

    private static IEnumerable<Move<Candidate>> AtSignal(Candidate plan, int signal, int step) =>
        from shift in plan[signal].Shifts(step)
        select new Move<Candidate>(signal, other => other.With(signal, other[signal].With(shift)));
}
