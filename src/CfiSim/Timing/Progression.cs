using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// A reconstruction of the benchmark of Hu, Rey, Mohajerpoor and Saberi, which times its crossovers by the progression
/// of traffic: each exit repeats its own road's main split, one travel time later.
/// </summary>
internal static class Progression
{
    /// <exception cref="InputException">The site is not a full CFI.</exception>
    public static void Check(Site site)
    {
        string[] others = [.. Compasses.All.Where(leg => !site.Network[leg].IsDisplaced).Select(leg => leg.Name())];
        if (others.Length > 0)
        {
            string what = site.Network.Legs.All(leg => leg.Exists) ? "conventional" : "conventional or missing";
            throw new InputException(
                $"The method progression needs a full CFI, but the {Wording.List(others, "and")} "
                    + $"{(others.Length == 1 ? "leg is" : "legs are")} {what}. Use practice for this site."
            );
        }
    }

    public static Plan Time(Site site, Demand demand, int cycle)
    {
        Check(site);
        site = site.For(demand, cycle);
        var practice = Practice.Time(site, demand, cycle);
        var crossovers = site.Signals.Skip(1).Select(signal => CrossoverTiming(site, signal, practice));
        return new Plan(cycle, crossovers.Prepend(practice[site.Main]));
    }

    private static SignalTiming CrossoverTiming(Site site, Signal signal, Plan practice)
    {
        if (site.SequenceOf(signal) is not [var crossover, var exit])
        {
            return practice[signal];
        }

        int cycle = practice.Cycle;
        var leg = signal.Leg!.Value;
        var throughLanes = site.Storages.First(link => link.Leg == leg && link.Kind == LinkKind.Through);
        var roadGreen = GreenWindow.Of(practice, throughLanes).SingleOrDefault();
        int shortest = Math.Max(exit.MinSplit, cycle - crossover.MaxSplit);
        int longest = Math.Min(exit.MaxSplit, cycle - crossover.MinSplit);
        int exitSplit = Math.Clamp((int)roadGreen.Split, shortest, longest);

        var exitLink = site.Storages.First(link => link.Signal == signal && link.Kind == LinkKind.Exit);
        var through = site.RoutesThrough(exitLink).First(route => route.Kind == MovementKind.Through);
        int exitStart = (int)roadGreen.Start + through.WholeTimeAlong(exitLink);
        PhaseTiming[] phases = [new(crossover.Name, cycle - exitSplit), new(exit.Name, exitSplit)];
        return new SignalTiming(signal.Name, practice.Wrap(exitStart + exitSplit), phases);
    }
}
