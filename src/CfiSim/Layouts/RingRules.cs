using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Layouts;

/// <summary>
/// What a signal's rings and coordinated phases must be, for its phases to have a place in the cycle.
/// </summary>
internal static class RingRules
{
    public static PlanFault? FirstFault(SignalTiming timing)
    {
        if (UnknownName(timing, timing.Coordinated, "coordinated") is { } unknown)
        {
            return unknown;
        }

        return timing.Rings is { } rings ? ShapeFault(timing, rings) ?? MembershipFault(timing, rings) : null;
    }

    private static PlanFault? ShapeFault(SignalTiming timing, IReadOnlyList<Ring> rings)
    {
        if (rings.Count is 0 or > Limits.MaxRings)
        {
            string problem = $"signal {timing.Name} has {rings.Count} rings; it must have from 1 to the limit of ";
            return new($"{problem}{Limits.MaxRings}.", Key: "rings");
        }

        int[] counts = [.. rings.Select(ring => ring.Barriers.Count)];
        return counts.All(count => count == counts[0])
            ? null
            : new(
                $"the rings of signal {timing.Name} have {Wording.List(counts, "and")} barriers; all must have the "
                    + "same number. Write [] where a ring has no phase before a barrier.",
                Key: "rings"
            );
    }

    private static PlanFault? MembershipFault(SignalTiming timing, IReadOnlyList<Ring> rings)
    {
        string[] names = [.. rings.SelectMany(ring => ring.Barriers).SelectMany(phases => phases)];
        if (UnknownName(timing, names, "rings") is { } unknown)
        {
            return unknown;
        }

        foreach (var (index, phase) in timing.Phases.Index())
        {
            string subject = $"phase \"{phase.Name}\" of signal {timing.Name}";
            if (timing.IndexOf(phase.Name) != index)
            {
                return new($"{subject} is listed twice; with rings, each phase needs its own name.", Phase: index);
            }

            int times = names.Count(name => timing.IndexOf(name) == index);
            if (times != 1)
            {
                return new($"{subject} is in the rings {times} times; it must be there once.", Key: "rings");
            }
        }

        return null;
    }

    /// <summary>A ring with no phase before a barrier simply waits there.</summary>
    public static PlanFault? BarrierFault(SignalTiming timing)
    {
        if (timing.Rings is not { } rings)
        {
            return null;
        }
        double SplitOf(string name) => timing.Phases[timing.IndexOf(name)].ExactSplit;
        long Sum(IReadOnlyList<string> names) => names.Sum(name => Tenths.Of(SplitOf(name)));
        string Describe(IReadOnlyList<string> names) =>
            Invariant($"{Tenths.ToSeconds(Sum(names))} s ({string.Join(" + ", names.Select(name => $"\"{name}\""))})");

        for (int barrier = 0; barrier < rings[0].Barriers.Count; barrier++)
        {
            var running = rings.Select(ring => ring.Barriers[barrier]).Where(names => names.Count > 0).ToList();
            if (running.Any(names => Sum(names) != Sum(running[0])))
            {
                return new(
                    $"the rings of signal {timing.Name} do not meet at barrier {barrier + 1}: their splits add up to "
                        + $"{Wording.List(running.Select(Describe), "and")}, and must be equal.",
                    Key: "rings"
                );
            }
        }

        return null;
    }

    private static PlanFault? UnknownName(SignalTiming timing, IEnumerable<string> names, string key)
    {
        if (names.FirstOrDefault(name => timing.IndexOf(name) < 0) is not { } unknown)
        {
            return null;
        }

        string[] known = [.. timing.Phases.Select(phase => phase.Name).Distinct()];
        string problem = $"signal {timing.Name} has \"{unknown}\" in {key}, but no such phase.";
        return new($"{problem} {Wording.Suggest(unknown, known)}", Key: key);
    }
}
