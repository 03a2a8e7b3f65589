using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// The changes that a search tries on the way that signals use their detectors. At a CFI a green that comes early can
/// send a platoon into the next signal's red, so each signal is tried both actuated and fixed.
/// </summary>
internal static class ActuationMoves
{
    private const double UsualPassage = 2;

    /// <summary>In seconds. The detectors are long presence zones, for which short times are usual.</summary>
    private static readonly double[] Passages = [0.5, 1, UsualPassage, 3, 4];

    public static IEnumerable<Move<Candidate>> Around(Site site, Candidate plan) =>
        from signal in Enumerable.Range(0, site.Signals.Count)
        from actuation in Alternatives(plan[signal])
        where actuation != plan[signal].Actuation
        select new Move<Candidate>(signal, other => other.With(signal, other[signal].With(actuation)));

    /// <summary>The same, except that no move leaves every signal at fixed time.</summary>
    public static IEnumerable<Move<Candidate>> KeepingDetectors(Site site, Candidate plan)
    {
        static Candidate? IfActuated(Candidate? changed) => changed is { Plan.IsActuated: true } ? changed : null;

        return Around(site, plan).Select(move => move with { Apply = other => IfActuated(move.Apply(other)) });
    }

    private static IEnumerable<Actuation?> Alternatives(PhaseCycle timing)
    {
        var current = timing.Actuation;
        yield return null;
        foreach (string coordinated in MayBeCoordinated(timing))
        {
            var usual = new Actuation(coordinated, UsualPassage, ForceOff.Fixed, Recall.None);
            yield return (current ?? usual) with { Coordinated = coordinated };
        }

        if (current is null)
        {
            yield break;
        }

        foreach (double passage in Passages)
        {
            yield return current with { Passage = passage };
        }

        yield return current with { Recall = current.Recall == Recall.None ? Recall.Min : Recall.None };
        if (timing.Order.Length > 2)
        {
            var otherForceOff = current.ForceOff == ForceOff.Fixed ? ForceOff.Floating : ForceOff.Fixed;
            yield return current with { ForceOff = otherForceOff };
        }
    }

    /// <summary>Any phase but those of arrows, and of one leg where the road also has a phase for both.</summary>
    private static IEnumerable<string> MayBeCoordinated(PhaseCycle timing)
    {
        List<string> names = [.. timing.Order.Select(phase => phase.Name).Distinct()];
        bool IsMinor(string name) =>
            Compasses.All.Any(leg => name == Phase.ProtectedTurns(leg))
            || Compasses.All.Any(leg => name == leg.Name() && names.Contains(leg.Road()));

        return names.Count > 1 ? names.Where(name => !IsMinor(name)) : [];
    }
}
