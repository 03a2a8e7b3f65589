using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation.Measuring;

namespace CfiSim.Simulation.Mechanics;

/// <summary>A site's lanes wired to one event loop. It runs one replication at a time, and is used again for the next.</summary>
internal sealed class Engine
{
    private readonly EventLoop loop = new();
    private readonly Site site;
    private readonly float[] drivers;
    private readonly LaneEnd[][] lanes;
    private readonly Entrance[] entrances;

    public Engine(Site site, float[] drivers)
    {
        (this.site, this.drivers) = (site, drivers);
        lanes = [.. site.Links.Select(link => Enumerable.Range(0, link.Lanes).Select(number => NewLane(link, number)).ToArray())];
        foreach (var route in site.Routes)
        {
            Connect(route);
        }

        foreach (var end in lanes.SelectMany(link => link))
        {
            // The lane straight behind comes first.
            end.Feeders = [.. end.Feeders.Distinct().OrderBy(feeder => Math.Abs(feeder.Lane.Number - end.Lane.Number))];
            for (int movement = 0; movement < Movements.Count; movement++)
            {
                end.Foresights[movement] = Foresights.Of(end, end.Onward[movement] ?? []);
            }

            if (end.Foresights.Any(foresight => foresight != Foresight.Full))
            {
                end.JoinClock();
            }
        }

        entrances = [.. site.Links.Where(link => link.Kind == LinkKind.Approach).Select(NewEntrance)];
    }

    public Tally Run(
        Demand demand,
        Plan plan,
        SimulationOptions options,
        int replication,
        Recorder? recorder,
        CancellationToken cancellation
    )
    {
        long cycle = Ticks.Of(plan.ExactCycle);
        var greens = site.Links.Select(link => StopLine.EffectiveGreens(site, plan, link)).ToArray();
        var tally = new Tally(site, options, cycle, [.. greens.Select(green => green.Length == 0 ? 0 : green[^1].End)]);
        foreach (var link in site.Links)
        {
            foreach (var end in lanes[link.Index])
            {
                end.Reset(new StopLine(greens[link.Index], cycle));
                end.Watch.Reset(tally, recorder);
                end.Outside?.Watch.Reset(tally);
            }
        }

        foreach (var entrance in entrances)
        {
            entrance.Start(kind => new ArrivalStream(
                site,
                drivers,
                demand,
                Movements.Of(entrance.Leg, kind, site.Network.DrivingSide),
                options,
                replication
            ));
        }

        loop.RunToEnd(cancellation);
        tally.Close(loop.Events);
        return tally;
    }

    private LaneEnd NewLane(SiteLink link, int number)
    {
        var lane = new Lane(link, number, site.Network.Traffic.JamSpacing);
        return new LaneEnd(loop, lane, new LaneWatch(site, lane));
    }

    private void Connect(SiteRoute route)
    {
        for (int i = 0; i < route.Links.Count; i++)
        {
            var link = route.Links[i];
            foreach (var end in lanes[link.Index])
            {
                var next = link.DrainsFreely ? null : route.Links[i + 1];
                end.Onward[(int)route.Movement] = next is null
                    ? []
                    : [.. LaneChoice.Serving(route, link, end.Lane.Number, next).Select(number => lanes[next.Index][number])];
                foreach (var onward in end.Onward[(int)route.Movement])
                {
                    onward.Feeders = [.. onward.Feeders, end];
                }
            }
        }
    }

    private Entrance NewEntrance(SiteLink approach)
    {
        LaneEnd[] Beyond(LinkKind kind) => lanes[site.Links.First(link => link.Leg == approach.Leg && link.Kind == kind).Index];
        var lines = lanes[approach.Index]
            .Zip(Beyond(LinkKind.Through), (end, ahead) => end.Outside = new OutsideLine(end, ahead, new OutsideWatch(site)));
        var mouth = new BayMouth([.. Beyond(LinkKind.Bay).Select(end => end.Lane)]);
        return new Entrance(loop, approach.Leg, [.. lines], mouth);
    }
}
