using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>
/// A signal's phases in the only shape that SUMO's NEMA controller has: two rings, two barriers, and one or two phases
/// of each ring before each barrier. A ring that has none there runs copies of the other's.
/// </summary>
/// <param name="Main">For each ring, its phases before the barrier at which the coordinated phases end.</param>
/// <param name="Side">For each ring, its phases before the other barrier.</param>
internal sealed record SumoRings(ScheduledPhase[][] Main, ScheduledPhase[][] Side)
{
    private const int Rings = 2;
    private const int Barriers = 2;
    private const int PlacesBeforeBarrier = 2;

    /// <summary>Phases 1 to 8, in order. A place that is empty is null.</summary>
    public IReadOnlyList<ScheduledPhase?> Places =>
        [.. Padded(Main[0]), .. Padded(Side[0]), .. Padded(Main[1]), .. Padded(Side[1])];

    /// <summary>The ways in which a signal's phases fit this shape. There may be none.</summary>
    public static IReadOnlyList<SumoRings> Arrangements(SignalTiming timing)
    {
        var phases = timing.Schedule.Phases;
        int[] rings = [.. phases.Select(phase => phase.Ring).Distinct().Order()];
        if (rings.Length == 1)
        {
            return OfOneRing([.. phases]);
        }
        var barriers = phases.GroupBy(phase => phase.Barrier).ToList();
        bool isCrowded = phases.CountBy(phase => (phase.Ring, phase.Barrier)).Any(n => n.Value > PlacesBeforeBarrier);
        if (rings.Length != Rings || barriers.Count != Barriers || isCrowded)
        {
            return [];
        }
        ScheduledPhase[][] ByRing(IEnumerable<ScheduledPhase> beforeBarrier)
        {
            var running = beforeBarrier.GroupBy(phase => phase.Ring).OrderBy(ring => ring.Key).ToList();
            return [[.. running[0]], [.. running[^1]]];
        }
        var first = ByRing(barriers[0]);
        var second = ByRing(barriers[1]);
        return [new SumoRings(first, second), new SumoRings(second, first)];
    }

    /// <summary>
    /// SUMO coordinates the last phase of each ring in <see cref="Main"/>. Any other holds to the end of its split only
    /// on maximum recall with fixed force-offs.
    /// </summary>
    public bool KeepsCoordination(ActuatedDefaults defaults, ForceOff forceOff)
    {
        bool IsCoordinated(ScheduledPhase phase) => defaults.IsCoordinated(phase.Index);
        var others = Places.OfType<ScheduledPhase>().Except(Main.Select(ring => ring[^1]));
        return Main.Any(ring => IsCoordinated(ring[^1]))
            && Main.All(ring => IsCoordinated(ring[^1]) || !ring.Any(IsCoordinated))
            && (forceOff == ForceOff.Fixed || !others.Any(IsCoordinated));
    }

    /// <summary>One ring can have its barriers anywhere, so each phase in turn is put last before the first.</summary>
    private static List<SumoRings> OfOneRing(ScheduledPhase[] phases)
    {
        List<SumoRings> arrangements = [];
        if (phases.Length is < Barriers or > Barriers * PlacesBeforeBarrier)
        {
            return arrangements;
        }
        int inSide = phases.Length / Barriers;
        for (int last = 0; last < phases.Length; last++)
        {
            ScheduledPhase[] fromNext = [.. phases[(last + 1)..], .. phases[..(last + 1)]];
            var side = fromNext[..inSide];
            var main = fromNext[inSide..];
            arrangements.Add(new SumoRings([main, main], [side, side]));
        }
        return arrangements;
    }

    private static ScheduledPhase?[] Padded(ScheduledPhase[] phases) =>
        phases is [var only] ? [null, only] : [.. phases];
}
