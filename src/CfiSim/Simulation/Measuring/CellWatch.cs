using System.Runtime.CompilerServices;
using CfiSim.Graph;
using CfiSim.Simulation.Mechanics;

namespace CfiSim.Simulation.Measuring;

/// <summary>
/// Works out where and when each vehicle stood in a cell, from entry and exit times alone. A hold is a time for which
/// the first vehicle stood at the cell's end. Under Newell's rule it runs back through the followers unchanged, one
/// headway and one spacing a vehicle. With each vehicle's clock set back by the running sum of headways, a hold is the
/// same span for all of them, and a vehicle stands for that part of it which comes after its own unheld exit.
/// For example, with headways of 2 s, the first vehicle is held from 10 to 30 s. The second would have left at 20 s,
/// which is 18 s on the first one's clock. So it stands for 12 s, one space back, and leaves at 32 s.
/// </summary>
internal sealed class CellWatch
{
    private readonly CellShape shape;
    private readonly FullLinkChains chains;
    private readonly long room;
    private readonly bool countsThroughput;

    /// <summary>A tenth of a car space, as a share of the cell's length.</summary>
    private readonly double sharePerTenth;

    /// <summary>By route index, the links that come after this cell's.</summary>
    private readonly Link[][] linksAhead;

    // The holds that can still reach a vehicle, the oldest first. There are seldom more than two.
    private Hold[] holds = new Hold[2];
    private int holdCount;

    private Totals totals = null!;
    private Recorder? recorder;

    /// <summary>The back of queue of this cell's link; null where that is not measured.</summary>
    private BackOfQueue? backOfQueue;

    public CellWatch(CellShape shape, Link[][] linksAhead, FullLinkChains chains)
    {
        this.shape = shape;
        this.chains = chains;
        room = shape.Room;
        countsThroughput = shape.Link.CountsThroughput && shape.Kind is CellKind.LinkEnd or CellKind.Sink;
        sharePerTenth = shape.Length > 0 ? shape.JamSpacing / Vehicle.CarSpacing / shape.Length : 0;
        this.linksAhead = linksAhead;
    }

    public void Reset(Totals newTotals, Recorder? newRecorder)
    {
        totals = newTotals;
        recorder = newRecorder;
        backOfQueue = shape.IsInJunction ? null : totals.BackOfQueues[shape.Link.Index];
        holdCount = 0;
    }

    /// <summary>The first vehicle stood at the cell's end, for a red, a gap or room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Held(Passage passage, long from, long until, in Blockage blockage)
    {
        long setBack = passage.CumulativeHeadwayTicks;
        var blockageSetBack = new Blockage(blockage.FullLinks, blockage.From - setBack, blockage.Until - setBack);
        if (holdCount == holds.Length)
        {
            Array.Resize(ref holds, 2 * holdCount);
        }
        holds[holdCount] = new Hold(
            from - setBack,
            until - setBack,
            passage.CumulativeSpacing,
            passage.Vehicle.Spacing,
            blockageSetBack
        );
        holdCount++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Left(Passage passage, long exit)
    {
        if (countsThroughput)
        {
            totals.PassedCentre(passage.Vehicle, exit);
        }
        recorder?.Passed(shape, passage, exit);
        if (holdCount > 0)
        {
            CountStandstills(passage, exit);
        }
    }

    /// <summary>The vehicle has left the graph.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Finished(Passage passage)
    {
        Left(passage, passage.UnheldExit);
        long delay = passage.UnheldExit - passage.Vehicle.OnTime;
        totals.CountDelay(passage.Vehicle, delay);
        totals.Trips?.Ended(passage.Trip, passage.UnheldExit, delay, isStuck: false);
    }

    /// <summary>The vehicle, which has been counted as leaving, was in truth still here when the run ended.</summary>
    public void Stuck(Passage passage, long endTime)
    {
        recorder?.Stuck();
        long delay = Math.Max(0, endTime - passage.Vehicle.OnTime);
        totals.Stuck(passage.Vehicle, delay);
        totals.Trips?.Ended(passage.Trip, endTime, delay, isStuck: true);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountStandstills(Passage passage, long exit)
    {
        // When the vehicle would have left but for the holds that reach it, on its set-back clock.
        long unheld = passage.UnheldExit - passage.CumulativeHeadwayTicks;
        int passedBy = 0;
        while (passedBy < holdCount && HasPassedBy(holds[passedBy], passage, unheld))
        {
            passedBy++;
        }
        holdCount -= passedBy;
        if (holdCount == 0)
        {
            return;
        }
        if (passedBy > 0)
        {
            holds.AsSpan(passedBy, holdCount).CopyTo(holds);
        }

        // A fast driver who catches up with a queue that is moving off is slowed, and does not stand.
        unheld = Math.Max(unheld, holds[0].From);
        double ticksPerTenth = (unheld + passage.CumulativeHeadwayTicks - passage.Entry) * sharePerTenth;
        int stops = 0;
        for (int i = 0; i < holdCount; i++)
        {
            long standing = CountStandstill(passage, holds[i], unheld, ticksPerTenth);
            stops += standing >= Totals.ShortestStop ? 1 : 0;
        }
        totals.Stopped(passage.Vehicle, stops);
        passage.Trip.Stops += stops;
        totals.LinkDelays[shape.Link.Index] += exit - passage.UnheldExit;
    }

    /// <summary>
    /// Whether a hold ended before the vehicle came up to it, or would have stopped it outside the cell.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasPassedBy(in Hold hold, Passage passage, long unheld)
    {
        long behind = passage.CumulativeSpacing - hold.CumulativeSpacing;
        return hold.Until <= unheld || (behind > 0 && behind + hold.Spacing > room);
    }

    /// <returns>The ticks for which the vehicle stood.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long CountStandstill(Passage passage, in Hold hold, long unheld, double ticksPerTenth)
    {
        int behind = (int)(passage.CumulativeSpacing - hold.CumulativeSpacing);
        long toRealTime = passage.CumulativeHeadwayTicks - (long)(behind * ticksPerTenth);
        long from = Ticks.Later(hold.From, unheld) + toRealTime;
        long until = hold.Until + toRealTime;
        recorder?.Stood(from, until, behind);
        if (from >= totals.Horizon)
        {
            return until - from;
        }

        totals.Stood(passage.Vehicle, from, until);

        // Stops shorter than half a headway do not count as queuing. Every green opens that late, so counting them
        // would put the back of queue beyond the paper's equation (5).
        if (until - from > passage.HeadwayTicks / 2)
        {
            int position = PositionOf(behind + hold.Spacing);

            // Away from the link's end, only a wait for room is part of the queue that runs back from the stop line.
            if (shape.Kind != CellKind.Inner || hold.Blockage.Happened)
            {
                backOfQueue?.Add(position, from, until);
            }
            if (hold.Blockage.FullLinks != FullLinkChains.Empty && hold.Blockage.Until > unheld)
            {
                long blockedFrom = Math.Max(hold.Blockage.From, unheld) + toRealTime;
                var blockage = new Blockage(hold.Blockage.FullLinks, blockedFrom, hold.Blockage.Until + toRealTime);
                totals.StoodUpstream(linksAhead[passage.Vehicle.Route], position, blockage, chains);
            }
        }
        return until - from;
    }

    /// <summary>
    /// The car spaces from the link's end back to the rear of a queue in this cell that is so many tenths long.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PositionOf(int tenths)
    {
        // With heavy vehicles, a queue that fits the lane can end in the part of a space that is left over.
        int position = shape.SpacesAhead + BackOfQueue.Spaces(tenths);
        return shape.IsInJunction ? position : Math.Min(shape.Link.Spaces, position);
    }

    /// <summary>
    /// Times are set back by the running sum of headways. The spacings are the held vehicle's running sum, and its own.
    /// </summary>
    private readonly record struct Hold(long From, long Until, long CumulativeSpacing, int Spacing, Blockage Blockage);
}
