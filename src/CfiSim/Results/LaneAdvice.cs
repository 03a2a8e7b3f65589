using CfiSim.Capacity;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Timing;

namespace CfiSim.Results;

/// <summary>Says when no timing can carry the demand, and which lanes would.</summary>
internal static class LaneAdvice
{
    private const int MostChanges = 8;

    private static readonly Widening[] Widenings =
    [
        new("turnLanes", LinkKind.Bay, (leg, lanes) => leg with { TurnLanes = lanes }),
        new("throughLanes", LinkKind.Through, (leg, lanes) => leg with { ThroughLanes = lanes }),
        new("exitLanes", LinkKind.Departure, (leg, lanes) => leg with { ExitLanes = lanes }),
    ];

    public static IEnumerable<string> For(Site site, Demand demand, int? cycle) => Advise(site, demand, cycle, "this demand");

    /// <summary>For a count whose hour fits, but whose busiest quarter does not.</summary>
    public static IEnumerable<string> ForPeak(Site site, Demand demand, int? cycle) =>
        demand.BusiestQuarter() is { } peak && Carries(site, demand, cycle)
            ? Advise(site, peak, cycle, $"the busiest quarter of an hour, at {peak.Total.Show("#,0")} veh/h")
            : [];

    private static IEnumerable<string> Advise(Site site, Demand demand, int? cycle, string what)
    {
        site = site.For(demand, null);
        double factor = SiteCapacity.Factor(site, demand, cycle);
        if (factor < 1 && cycle is not null && Carries(site, demand, null))
        {
            int nearest = Enumerable
                .Range(site.MinCycle, site.MaxCycle - site.MinCycle + 1)
                .OrderBy(other => Math.Abs(other - cycle.Value))
                .First(other => Carries(site, demand, other));
            yield return $"At a {cycle} s cycle, capacity is only {factor.Percent()} of {what}. "
                + $"The nearest cycle that can carry it is {nearest} s.";
        }
        else if (factor < 1)
        {
            yield return $"No timing can carry {what}: capacity is only {factor.Percent()} of it. {Remedy(site, demand, cycle)}";
        }

        // A bay or a bypass is fed by one approach lane, however wide it is itself, so no key of the network mends this.
        var saturation = new Saturation(site, demand);
        bool FillsOneLane(SiteRoute route) => saturation.DesignFlow(route.Movement) > route.Links[0].SaturationFlow;
        foreach (var route in site.Routes.Where(route => route.Kind != MovementKind.Through && FillsOneLane(route)))
        {
            yield return $"{route.Movement} is over capacity before any signal: its {demand[route.Movement].Show("0")} veh/h "
                + $"come by one lane of the {route.Links[0].Leg.Name()} approach.";
        }
    }

    private static bool Carries(Site site, Demand demand, int? cycle) => SiteCapacity.Factor(site, demand, cycle) >= 1;

    /// <summary>Widens the site a step at a time, each time where that relieves it most.</summary>
    private static string Remedy(Site site, Demand demand, int? cycle)
    {
        Dictionary<string, string> changes = [];
        for (int i = 0; i < MostChanges && !Carries(site, demand, cycle); i++)
        {
            double now = Strain(site, demand, cycle);
            var best = Options(site)
                .Select(option => (option, strain: Strain(option.Site, demand, cycle)))
                .Where(pair => pair.strain < now)
                .OrderBy(pair => pair.strain)
                .Select(pair => pair.option)
                .FirstOrDefault();
            if (best is null)
            {
                break;
            }

            (site, changes[best.Key]) = (best.Site, best.Value);
        }

        string[] lanes = [.. changes.Select(change => $"{change.Key} {change.Value}")];
        return Carries(site, demand, cycle) ? $"These lanes would carry it: {Wording.List(lanes, "and")}."
            : lanes.Length > 0 ? $"More lanes would not be enough, but {lanes[0]} would help most."
            : "No added lane would help.";
    }

    /// <summary>How far the site is over capacity, plus a little for each busy link, so that easing one of two equal bottlenecks counts.</summary>
    private static double Strain(Site site, Demand demand, int? cycle)
    {
        var saturation = new Saturation(site, demand);
        int length = cycle ?? site.For(demand, null).MaxCycle;
        double atSignals = SiteCapacity.FactorsBySignal(site, demand, length).Sum(factor => Math.Max(1, 1 / factor));
        double onApproaches = demand.Present.Sum(movement => Math.Max(1, saturation.ApproachRatio(movement)));
        double busyLinks = site.Storages.Sum(link => Math.Pow(saturation.FlowRatio(link), 4));
        return atSignals + onApproaches + busyLinks * 1e-3;
    }

    private static IEnumerable<Option> Options(Site site)
    {
        var network = site.Network;
        foreach (var link in site.Links)
        {
            var leg = network[link.Leg];
            foreach (var widening in Widenings.Where(w => w.Kind == link.Kind && link.Lanes < Limits.MaxLanes))
            {
                yield return new(
                    $"{link.Leg.Name()}.{widening.Key}",
                    $"{link.Lanes + 1}",
                    Site.Of(network.WithLeg(link.Leg, widening.Apply(leg, link.Lanes + 1)))
                );
            }

            if (link.Kind == LinkKind.Through && leg.CurbTurn == CurbTurn.Shared)
            {
                yield return new(
                    $"{link.Leg.Name()}.curbTurn",
                    "bypass",
                    Site.Of(network.WithLeg(link.Leg, leg with { CurbTurn = CurbTurn.Bypass }))
                );
            }
        }
    }

    private sealed record Widening(string Key, LinkKind Kind, Func<Leg, int, Leg> Apply);

    private sealed record Option(string Key, string Value, Site Site);
}
