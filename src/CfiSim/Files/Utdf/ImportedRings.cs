using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Files.Utdf;

/// <summary>A signal's phases in their rings, with splits that meet at the barriers and fill the cycle.</summary>
internal sealed class ImportedRings
{
    /// <summary>Splits that miss by no more than this many tenths differ only by rounding.</summary>
    private const long Rounding = 3;

    /// <summary>In seconds beyond the lost time.</summary>
    private const double ShortestGreen = 1;

    private readonly UtdfSignal signal;

    /// <summary>By barrier, and then by ring, in the order in which they run.</summary>
    private readonly UtdfPhase[][][] barriers;

    /// <param name="signal">Has the records.</param>
    /// <param name="cycle">As the file gives it, in tenths; 0 when the signal runs free.</param>
    /// <param name="traffic">Says how long a green must be.</param>
    public ImportedRings(UtdfSignal signal, long cycle, Traffic traffic)
    {
        this.signal = signal;
        Cycle = cycle;
        var numbers = Enumerable.Range(1, Limits.MaxPhases);
        Phases = [.. numbers.Select(number => UtdfPhase.Read(signal, number, cycle, traffic)).OfType<UtdfPhase>()];
        if (Phases.Count == 0)
        {
            throw signal.Error("has no phase with a MaxGreen in [Phases].");
        }
        int[] rings = [.. Phases.Select(phase => phase.Ring).Distinct().Order()];
        barriers =
        [
            .. from phase in Phases
            orderby phase.Barrier
            group phase by phase.Barrier into barrier
            select rings.Select(ring => InOrder([.. barrier.Where(phase => phase.Ring == ring)])).ToArray(),
        ];
        foreach (var phase in Phases)
        {
            LeaveSomeGreen(phase, traffic);
        }
    }

    /// <summary>By number.</summary>
    public IReadOnlyList<UtdfPhase> Phases { get; }

    /// <summary>In tenths; 0 when the signal runs free.</summary>
    public long Cycle { get; private set; }

    public IReadOnlyList<Ring> Rings =>
        [
            .. Enumerable.Range(0, barriers[0].Length).Select(ring =>
                new Ring([.. barriers.Select(barrier => barrier[ring].Select(phase => phase.Name).ToArray())])
            ),
        ];

    /// <param name="reference">The phase that takes any time left over, with those beside it.</param>
    public void FitToCycle(UtdfPhase reference)
    {
        long[] lengths = [.. barriers.Select(barrier => barrier.Max(LengthOf))];
        long spare = Cycle - lengths.Sum();
        if (spare < -Rounding)
        {
            signal.Note(
                Invariant($"The cycle is {Tenths.ToSeconds(lengths.Sum())} s, and not {Tenths.ToSeconds(Cycle)} s, ")
                    + "since that is what the splits add up to."
            );
            Cycle = lengths.Sum();
            spare = 0;
        }
        foreach (var (index, barrier) in barriers.Index())
        {
            long length = lengths[index] + (barrier.Any(ring => ring.Contains(reference)) ? spare : 0);
            foreach (var ring in barrier.Where(ring => ring.Length > 0))
            {
                Lengthen(ring.Contains(reference) ? reference : ring[^1], length - LengthOf(ring));
            }
        }
    }

    private static long LengthOf(UtdfPhase[] ring) => ring.Sum(phase => phase.Split);

    private void Lengthen(UtdfPhase phase, long tenths)
    {
        phase.Split += tenths;
        if (tenths != 0)
        {
            signal.Note(
                Invariant($"The split of phase {phase.Name} is changed by {Tenths.ToSeconds(tenths)} s, ")
                    + "so that the rings meet and fill the cycle."
            );
        }
    }

    /// <summary>By their positions, unless their times on the clock show that a turn lags.</summary>
    private UtdfPhase[] InOrder(UtdfPhase[] phases)
    {
        UtdfPhase[] byPosition = [.. phases.OrderBy(phase => phase.Position)];
        if (Cycle == 0 || phases.Any(phase => phase.Time("Start") is null))
        {
            return byPosition;
        }
        long StartOf(UtdfPhase phase) => Tenths.Of(phase.Time("Start")!.Value);
        bool FollowsAnother(UtdfPhase phase) =>
            phases.Any(other => Cyclic.Wrap(StartOf(other) + other.Split - StartOf(phase), Cycle) == 0);
        return byPosition.Where(phase => !FollowsAnother(phase)).ToArray() is [var first]
            ? [.. byPosition.OrderBy(phase => Cyclic.Wrap(StartOf(phase) - StartOf(first), Cycle))]
            : byPosition;
    }

    private void LeaveSomeGreen(UtdfPhase phase, Traffic traffic)
    {
        double least = Math.Max(0, traffic.StartUpLostTime - traffic.GreenExtension) + ShortestGreen;
        if (phase.Green < least)
        {
            phase.Split += (long)Math.Ceiling((least - phase.Green) * Tenths.PerSecond - 1e-6);
            signal.Note(Invariant($"The green of phase {phase.Name} is raised to {phase.Green} s, to serve a car."));
        }
    }
}
