using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// Turns a fixed-time list of standard phases into a coordinated, actuated controller with the same splits. A road with
/// arrows for its turns gets two rings, so that each arrow can end on its own.
/// </summary>
internal static class ActuatedTiming
{
    public static SignalTiming Of(Site site, Signal signal, SignalTiming fixedTime, Actuation actuation)
    {
        PhaseTiming Actuated(PhaseTiming phase, bool isCoordinated) =>
            isCoordinated ? phase : phase.WithDetection(actuation.Passage, actuation.Recall);

        var roads = signal.Leg is null ? RoadRings.AllOf(site, fixedTime) : [];
        if (!roads.Exists(road => road.HasTwoRings))
        {
            // A phase that comes twice cannot be named as the coordinated one. Having no passage time makes it so.
            var phases = fixedTime.Phases.Select(phase => Actuated(phase, phase.Name == actuation.Coordinated));
            var inOneRing = new SignalTiming(fixedTime.Name, fixedTime.Offset, phases)
            {
                ForceOff = actuation.ForceOff,
            };
            bool isUnique = fixedTime.Phases.Count(phase => phase.Name == actuation.Coordinated) == 1;
            return isUnique ? WithCoordinated(inOneRing, [actuation.Coordinated]) : inOneRing;
        }

        var all = roads.SelectMany(road => road.Members).ToList();
        var ofCoordinatedRoad = all.Where(each => each.Standard == actuation.Coordinated);
        string[] coordinated = [.. ofCoordinatedRoad.Select(each => each.Timing.Name)];
        var phasesInRings = all.Select(each => Actuated(each.Timing, coordinated.Contains(each.Timing.Name)));
        var inRings = new SignalTiming(fixedTime.Name, fixedTime.Offset, phasesInRings)
        {
            Rings = RoadRings.RingsOf(roads),
            ForceOff = actuation.ForceOff,
        };
        return WithCoordinated(inRings, coordinated);
    }

    /// <summary>The offset comes to refer to the first coordinated phase, so it moves by that phase's start.</summary>
    private static SignalTiming WithCoordinated(SignalTiming timing, string[] coordinated)
    {
        var first = timing.Schedule.Phases.First(phase => phase.Timing.Name == coordinated[0]);
        return new SignalTiming(timing.Name, timing.Schedule.OnCommonClock(first.Start), timing.Phases)
        {
            Rings = timing.Rings,
            ForceOff = timing.ForceOff,
            Coordinated = coordinated,
        };
    }
}
