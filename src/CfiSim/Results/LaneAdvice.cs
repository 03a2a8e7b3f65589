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
        new("exitLanes", LinkKind.Exit, (leg, lanes) => leg with { ExitLanes = lanes }),
    ];

    public static IEnumerable<string> For(Site site, Demand demand, int? cycle)
    {
        var cars = Saturation.InCars(site, demand);
        double factor = Capacity.Factor(site, cars, cycle);
        if (factor < 1)
        {
            yield return $"No timing can carry this demand: the lanes take {factor.Percent()} of it. {Remedy(site, cars, cycle)}";
        }

        // A bay or a bypass is fed by one approach lane, however wide it is itself.
        foreach (var route in site.Routes.Where(r => r.Kind != MovementKind.Through && cars[r.Movement] > r.Links[0].SaturationFlow * 3600))
        {
            yield return $"{route.Movement} is over capacity before any signal: its {demand[route.Movement].Show("0")} veh/h "
                + $"come by one lane of the {route.Links[0].Leg.Name()} approach.";
        }

        foreach (var approach in site.Links.Where(link => link.Kind == LinkKind.Approach))
        {
            if (site.RoutesThrough(approach).Sum(route => cars[route.Movement]) > approach.Lanes * approach.SaturationFlow * 3600)
            {
                yield return $"The {approach.Leg.Name()} approach is over capacity before any signal; it needs more throughLanes.";
            }
        }
    }

    /// <summary>For a count whose hour fits, but whose busiest quarter does not.</summary>
    public static IEnumerable<string> ForPeak(Site site, Demand demand, int? cycle)
    {
        if (demand.BusiestQuarter() is not { } peak || Capacity.Factor(site, Saturation.InCars(site, demand), cycle) < 1)
        {
            yield break;
        }

        var cars = Saturation.InCars(site, peak);
        if (Capacity.Factor(site, cars, cycle) is < 1 and var factor)
        {
            yield return $"No timing can carry the busiest quarter of an hour, at {peak.Total.Show("#,0")} veh/h: "
                + $"the lanes take {factor.Percent()} of it. {Remedy(site, cars, cycle)}";
        }
    }

    /// <summary>Widens the site a step at a time, each time where that relieves the signals most.</summary>
    private static string Remedy(Site site, Demand cars, int? cycle)
    {
        Dictionary<string, string> changes = [];
        for (int i = 0; i < MostChanges && Capacity.Factor(site, cars, cycle) < 1; i++)
        {
            double now = Strain(site, cars, cycle);
            var best = Options(site)
                .Select(option => (option, strain: Strain(option.Site, cars, cycle)))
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

        string list = Wording.List(changes.Select(change => $"{change.Key} {change.Value}"), "and");
        return Capacity.Factor(site, cars, cycle) >= 1 ? $"These lanes would carry it: {list}."
            : changes.Count > 0 ? $"These lanes would help, but not be enough: {list}."
            : "No added lane would help.";
    }

    /// <summary>How far the signals are over capacity, plus a little for each busy link, so that one of two equal bottlenecks counts as progress.</summary>
    private static double Strain(Site site, Demand cars, int? cycle) =>
        site.Signals.Sum(signal => Math.Max(1, 1 / Capacity.Factor(site, cars, signal, cycle ?? site.MaxCycle)))
        + site.Storages.Sum(link => Math.Pow(Saturation.FlowRatio(site, cars, link), 4)) * 1e-3;

    private static IEnumerable<Option> Options(Site site)
    {
        var network = site.Network;
        foreach (var link in site.Storages)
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
