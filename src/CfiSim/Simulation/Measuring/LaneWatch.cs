using System.Numerics;
using CfiSim.Layouts;
using CfiSim.Simulation.Mechanics;

namespace CfiSim.Simulation.Measuring;

/// <summary>
/// Works out where and when each vehicle stood on a lane, from entry and exit times alone.
/// Under Newell's rule a hold at the lane's end runs back through the followers unchanged, one headway and one spacing a vehicle.
/// With each vehicle's clock set back by the running sum of headways, a hold is the same span for all of them,
/// and a vehicle stands for just that part of it which comes after its own free arrival at the end.
/// </summary>
internal sealed class LaneWatch
{
    private readonly Lane lane;
    private readonly Hold[] holds;
    private readonly long mask;
    private readonly double ticksPerTenth;
    private readonly bool endsAtCentre;
    private readonly bool isStorage;
    private readonly SiteLink[][] ahead;
    private readonly long[] freeFlow;
    private long first;
    private long count;
    private Tally tally = null!;
    private Recorder? recorder;

    public LaneWatch(Site site, Lane lane)
    {
        this.lane = lane;
        holds = new Hold[BitOperations.RoundUpToPowerOf2((uint)lane.Link.Spaces + 3)];
        mask = holds.Length - 1;
        ticksPerTenth = site.Network.Traffic.JamSpacing / Vehicle.CarSpacing / lane.Link.Speed * Ticks.PerSecond;
        (endsAtCentre, isStorage) = (lane.Link.EndsAtCentre, lane.Link.Signal is not null);
        ahead = [.. site.Routes.Select(route => route.Links.SkipWhile(link => link != lane.Link).Skip(1).ToArray())];
        freeFlow = [.. site.Routes.Select((route, i) => route.Links.Except(ahead[i]).Sum(link => Ticks.Of(link.TravelTime)))];
    }

    public void Reset(Tally newTally, Recorder? newRecorder) => (tally, recorder, first, count) = (newTally, newRecorder, 0, 0);

    /// <summary>The first vehicle stood at the lane's end, for a red, a gap or room.</summary>
    public void Held(in Passage passage, long from, long until, in Blockage blockage)
    {
        long back = passage.Headways;
        var setBack = new Blockage(blockage.FullLinks, blockage.From - back, blockage.Until - back);
        holds[count++ & mask] = new Hold(from - back, until - back, passage.Spacings, passage.Vehicle.Spacing, setBack);
    }

    public void Left(in Passage passage)
    {
        if (endsAtCentre)
        {
            tally.PassedCentre(passage.Vehicle, passage.Exit);
        }

        recorder?.Passed(lane, passage);
        long free = passage.Entry + lane.TravelTime - passage.Headways;
        while (first < count && holds[first & mask].Until <= free)
        {
            first++;
        }

        if (first < count)
        {
            int stops = 0;
            for (long i = first; i < count; i++)
            {
                Stood(passage, holds[i & mask], free, ref stops);
            }

            tally.Stopped(passage.Vehicle, stops);
            tally.LegDelays[(int)lane.Link.Leg] += passage.Exit - passage.Entry - lane.TravelTime;
        }
    }

    /// <summary>The vehicle has left the last lane on which it could be held up.</summary>
    public void Finished(in Vehicle vehicle, long time) =>
        tally.Finished(vehicle, time - vehicle.Arrival - freeFlow[vehicle.MovementIndex]);

    private void Stood(in Passage passage, in Hold hold, long free, ref int stops)
    {
        int behind = (int)(passage.Spacings - hold.Spacings);
        long shift = passage.Headways - (long)(behind * ticksPerTenth);
        long from = Math.Max(hold.From, free) + shift,
            until = hold.Until + shift;
        recorder?.Stood(from, until, behind);
        stops += until - from >= Tally.ShortestStop ? 1 : 0;
        if (from >= tally.Horizon)
        {
            return;
        }

        tally.Stood(passage.Vehicle, from, until);

        // A green opens half a headway late, so a shorter check than that is no queue. Counted, it would put the reach beyond (5).
        if (until - from <= passage.Headway >> 1)
        {
            return;
        }

        // With heavy vehicles, a queue that fits the lane can end in the part of a space that is left over.
        int position = Math.Min(lane.Link.Spaces, Reach.Spaces(behind + hold.Spacing));
        if (isStorage)
        {
            tally.Reaches[lane.Link.Index].Add(position, from, until);
        }

        if (hold.Blockage.FullLinks != 0 && hold.Blockage.Until > free)
        {
            var blockage = new Blockage(hold.Blockage.FullLinks, Math.Max(hold.Blockage.From, free) + shift, hold.Blockage.Until + shift);
            tally.StoodUpstream(ahead[passage.Vehicle.MovementIndex], position, blockage);
        }
    }

    /// <summary>Times are set back by the running sum of headways. The spacings are the held vehicle's running sum, and its own.</summary>
    private readonly record struct Hold(long From, long Until, long Spacings, int Spacing, Blockage Blockage);
}
