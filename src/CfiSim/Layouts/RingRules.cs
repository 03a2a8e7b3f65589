using CfiSim.Model;
using static System.FormattableString;

namespace CfiSim.Layouts;

/// <summary>
/// What a signal's rings and coordinated phases must be, for its phases to have a place in the cycle.
/// </summary>
internal static class RingRules
{
    public static IEnumerable<PlanFault> Faults(SignalTiming timing)
    {
        var ofRings =
            timing.Rings is not { } rings ? []
            : ShapeFault(timing, rings) is { } ofShape ? [ofShape]
            : MembershipFaults(timing, rings);
        return UnknownNames(timing, timing.Coordinated, "coordinated").Concat(ofRings);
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

    private static IEnumerable<PlanFault> MembershipFaults(SignalTiming timing, IReadOnlyList<Ring> rings)
    {
        string[] names = [.. rings.SelectMany(ring => ring.Barriers).SelectMany(phases => phases)];
        foreach (var unknown in UnknownNames(timing, names, "rings"))
        {
            yield return unknown;
        }

        foreach (var (index, phase) in timing.Phases.Index())
        {
            string subject = $"phase \"{phase.Name}\" of signal {timing.Name}";
            if (timing.IndexOf(phase.Name) != index)
            {
                string problem = $"{subject} is listed twice; with rings, each phase needs its own name.";
                yield return new(problem, Phase: index, Key: "name");
                continue;
            }

            int times = names.Count(name => timing.IndexOf(name) == index);
            if (times != 1)
            {
                yield return new($"{subject} is in the rings {times} times; it must be there once.", Key: "rings");
            }
        }
    }

    /// <summary>A ring with no phase before a barrier simply waits there.</summary>
    public static IEnumerable<PlanFault> BarrierFaults(SignalTiming timing)
    {
        if (timing.Rings is not { } rings)
        {
            yield break;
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
                yield return new(
                    $"the rings of signal {timing.Name} do not meet at barrier {barrier + 1}: their splits add up to "
                        + $"{Wording.List(running.Select(Describe), "and")}, and must be equal.",
                    Key: "rings"
                );
            }
        }
    }

    private static IEnumerable<PlanFault> UnknownNames(SignalTiming timing, IEnumerable<string> names, string key)
    {
        foreach (string unknown in names.Where(name => timing.IndexOf(name) < 0).Distinct())
        {
            string[] known = [.. timing.Phases.Select(phase => phase.Name).Distinct()];
            string problem = $"signal {timing.Name} has \"{unknown}\" in {key}, but no such phase.";
            yield return new($"{problem} {Wording.Suggest(unknown, known)}", Key: key);
        }
    }
}
