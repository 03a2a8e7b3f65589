using System.Xml.Linq;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Files.Sumo;

/// <summary>The demand as SUMO's flows. SUMO draws the arrivals, so each of its seeds is a new replication.</summary>
internal static class SumoRoutes
{
    public static XElement Of(Site site, Demand demand, SimulationOptions options)
    {
        SiteRoute[] routes = [.. demand.Present.Select(movement => site[movement])];
        var flows = routes.SelectMany(route => Flows(route, demand, options));
        return new XElement(
            "routes",
            routes.Select(route => Vehicles(site, route, demand.HeavyShare(route.Movement, site.Network.Traffic))),
            routes.Select(Ways),
            SumoPedestrians.Of(site, demand, options),
            flows.OrderBy(flow => (double)flow.Attribute("begin")!)
        );
    }

    /// <summary>Where a movement has a bay and a shared lane, each of its lanes gets an equal share.</summary>
    private static XElement Ways(SiteRoute route)
    {
        static XElement Way(string id, SiteRoute way, int? weight) =>
            Xml.Element(
                "route",
                ("id", id),
                ("edges", string.Join(' ', way.Links.Select(link => link.Name))),
                ("probability", weight)
            );
        if (route.Alternatives.Count == 0)
        {
            return Way($"{route.Movement}", route, weight: null);
        }
        var ways = Xml.Element("routeDistribution", ("id", $"{route.Movement}"));
        foreach (var variant in route.Variants)
        {
            var link = SumoFleet.LinkToCentre(variant);
            int lanes = variant.Connectors[variant.StepOf(link)].DistinctBy(connector => connector.FromLane).Count();
            ways.Add(Way($"{route.Movement}.{link.Name}", variant, lanes));
        }
        return ways;
    }

    private static XElement Vehicles(Site site, SiteRoute route, double heavyShare)
    {
        string id = $"{route.Movement}";
        if (heavyShare == 0)
        {
            return SumoFleet.CarOn(site, route).Type(id);
        }

        var (car, heavy) = (SumoFleet.CarOn(site, route).Type($"{id}.car"), SumoFleet.CarOn(site, route, heavy: true).Type($"{id}.heavy"));
        car.SetAttributeValue("probability", 1 - heavyShare);
        heavy.SetAttributeValue("probability", heavyShare);
        heavy.SetAttributeValue("guiShape", "truck");
        return Xml.Element("vTypeDistribution", ("id", id)).With([car, heavy]);
    }

    private static IEnumerable<XElement> Flows(SiteRoute route, Demand demand, SimulationOptions options)
    {
        var movement = route.Movement;

        // The share of an even gap that is still to run. It differs by kind, so that a leg's movements do not arrive
        // together.
        double gap = (0.5 + (int)route.Kind / 3.0) % 1;
        foreach (var (index, (begin, end, factor)) in Steps(demand.ArrivalProfile, movement, options).Index())
        {
            string id = demand.ArrivalProfile is null ? $"{movement}" : FormattableString.Invariant($"{movement}.{index}");
            XElement Flow(string name, double first, string spacing, object value) =>
                Xml.Element(
                    "flow",
                    ("id", name),
                    ("type", $"{movement}"),
                    ("route", $"{movement}"),
                    ("begin", first),
                    ("end", end),
                    (spacing, value),
                    ("departLane", "best"),
                    ("departSpeed", "max")
                );

            double rate = demand[movement] * factor / 3600;
            if (options.Arrivals == Arrivals.Uniform)
            {
                if (gap < rate * (end - begin))
                {
                    yield return Flow(id, begin + gap / rate, "period", Math.Min(1 / rate, 2 * end));
                }

                gap = ((gap - rate * (end - begin)) % 1 + 1) % 1;
            }
            else if (end > begin)
            {
                // SUMO rounds an exponential rate to 0.001 veh/s, and never ends if that is 0. What is left over comes
                // as a chance in each second, which at so low a rate is Poisson too.
                decimal exact = Math.Round((decimal)rate, 9),
                    rounded = Math.Round(exact, 3, MidpointRounding.ToZero);
                if (rounded > 0)
                {
                    yield return Flow(id, begin, "period", FormattableString.Invariant($"exp({rounded:0.###})"));
                }

                if (exact > rounded)
                {
                    yield return Flow(rounded > 0 ? $"{id}.rest" : id, begin, "probability", exact - rounded);
                }
            }
        }
    }

    /// <summary>The stretches of steady demand, in seconds.</summary>
    private static IEnumerable<(double Begin, double End, double Factor)> Steps(
        DemandProfile? profile,
        Movement movement,
        SimulationOptions options
    )
    {
        double end = (options.WarmUp + options.Duration).TotalSeconds,
            time = profile is null ? end : options.WarmUp.TotalSeconds;
        yield return (0, time, profile?.Steps[0].Factors[(int)movement] ?? 1);
        for (int i = 0; profile is not null && time < end; i++)
        {
            var step = profile.Steps[i % profile.Steps.Length];
            yield return (time, time = Math.Min(end, time + 60 * step.Minutes), step.Factors[(int)movement]);
        }
    }
}
