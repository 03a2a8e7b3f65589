using CfiSim.Layouts;
using CfiSim.Simulation.Mechanics;

namespace CfiSim.Simulation.Measuring;

/// <summary>Keeps the passages of the vehicles that arrive before a given time, when trajectories are asked for.</summary>
internal sealed class Recorder(Site site, long arrivedBefore)
{
    private readonly Dictionary<Vehicle, List<LanePassage>> passages = [];
    private List<Standstill>? standstills;
    private double laneLength;

    public void Passed(Lane lane, in Passage passage)
    {
        standstills = null;
        if (passage.Vehicle.Arrival < arrivedBefore)
        {
            (standstills, laneLength) = ([], lane.Link.Length);
            passages.TryAdd(passage.Vehicle, []);
            passages[passage.Vehicle]
                .Add(
                    new LanePassage(
                        lane.Link,
                        lane.Number,
                        Ticks.ToSeconds(passage.Entry),
                        Ticks.ToSeconds(passage.Exit),
                        Ticks.ToSeconds(passage.Headway),
                        standstills
                    )
                );
        }
    }

    /// <summary>The vehicle last passed stood this many tenths of a car space short of the lane's end.</summary>
    public void Stood(long from, long until, int behind) =>
        standstills?.Add(
            new Standstill(
                Ticks.ToSeconds(from),
                Ticks.ToSeconds(until),
                laneLength - behind * site.Network.Traffic.JamSpacing / Vehicle.CarSpacing
            )
        );

    public IReadOnlyList<Trajectory> Trajectories() =>
        [.. passages.OrderBy(pair => (pair.Key.Arrival, pair.Key.MovementIndex)).Select(pair => Completed(pair.Key, pair.Value))];

    /// <summary>Adds the links beyond the last that could hold the vehicle up, which are not simulated.</summary>
    private Trajectory Completed(Vehicle vehicle, List<LanePassage> passed)
    {
        foreach (var link in site[vehicle.Movement].Links.Skip(passed.Count))
        {
            var last = passed[^1];
            passed.Add(new LanePassage(link, last.Lane, last.Exit, last.Exit + link.TravelTime, last.Headway, []));
        }

        return new Trajectory(vehicle.Movement, vehicle.Spacing == Vehicle.HeavySpacing, Ticks.ToSeconds(vehicle.Arrival), passed);
    }
}
