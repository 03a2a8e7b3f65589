using System.Xml.Linq;
using CfiSim.Model;
using CfiSim.Simulation;

namespace CfiSim.Files.Sumo;

/// <summary>The demand as SUMO's flows. SUMO draws the arrivals, so each of its seeds is a new replication.</summary>
internal static class SumoRoutes
{
    /// <summary>Of a rate or a probability.</summary>
    private const int Decimals = 9;

    public static XElement Of(SumoSite site, SimulationOptions options)
    {
        SumoSource[] sources = [.. site.Demand.Present.Select(movement => new SumoSource(site, movement, Share: 1))];
        return new XElement(
            "routes",
            sources.Select(source => SumoTypes.Of(site, source.Route, withHeavy: source.HeavyShare > 0)),
            sources.Select(source => Ways(source.Id, SumoWay.Through(site, source.Route))),
            SumoPedestrians.Of(site, options),
            Flows(sources, options)
        );
    }

    /// <summary>A corridor's. The types of its vehicles are in <see cref="SumoTypes.Of(SumoRoad)"/>.</summary>
    public static XElement Of(SumoRoad road, SimulationOptions options)
    {
        var sources = road.Sources();
        return new XElement(
            "routes",
            sources.Select(source => Ways(source.Id, road.WaysOf(source))),
            road.Sites.SelectMany(site => SumoPedestrians.Of(site, options)),
            Flows(sources, options)
        );
    }

    private static XElement Ways(string id, IReadOnlyList<SumoWay> ways)
    {
        static XElement Route(string id, SumoWay way, decimal? weight) =>
            Xml.Element("route", ("id", id), ("edges", string.Join(' ', way.Edges)), ("probability", weight));

        if (ways is [var only])
        {
            return Route(id, only, weight: null);
        }
        var routes = ways.Select(way => Route(way.Name, way, Math.Round((decimal)way.Weight, Decimals)));
        return Xml.Element("routeDistribution", ("id", id)).With(routes);
    }

    /// <summary>SUMO needs them in the order in which they begin.</summary>
    private static IEnumerable<XElement> Flows(IEnumerable<SumoSource> sources, SimulationOptions options) =>
        sources.SelectMany(source => Flows(source, options)).OrderBy(flow => (double)flow.Attribute("begin")!);

    private static IEnumerable<XElement> Flows(SumoSource source, SimulationOptions options)
    {
        var (route, movement, demand) = (source.Route, source.Movement, source.Site.Demand);

        // The share of an even gap that is still to run. It differs by kind, so that a leg's movements do not arrive
        // together.
        double gap = (0.5 + (int)route.Kind / 3.0) % 1;
        foreach (var (index, (begin, end, factor)) in Steps(demand.ArrivalProfile, movement, options).Index())
        {
            string id = demand.ArrivalProfile is null ? source.Id : FormattableString.Invariant($"{source.Id}.{index}");
            XElement Flow(string name, double first, string spacing, object value) =>
                Xml.Element(
                    "flow",
                    ("id", name),
                    ("type", source.Id),
                    ("route", source.Id),
                    ("begin", first),
                    ("end", end),
                    (spacing, value),
                    ("departLane", "best"),
                    ("departSpeed", "max")
                );

            double rate = demand[movement] * source.Share * factor / 3600;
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
                decimal exact = Math.Round((decimal)rate, Decimals);
                decimal rounded = Math.Round(exact, 3, MidpointRounding.ToZero);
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
        double end = (options.WarmUp + options.Duration).TotalSeconds;
        if (profile is null)
        {
            yield return (0, end, 1);
            yield break;
        }

        // The warm-up runs at the first step's rates, and a longer run repeats the steps.
        double begin = options.WarmUp.TotalSeconds;
        yield return (0, begin, profile.Steps[0].Factors[(int)movement]);
        for (int i = 0; begin < end; i++)
        {
            var step = profile.Steps[i % profile.Steps.Length];
            double stepEnd = Math.Min(end, begin + 60 * step.Minutes);
            yield return (begin, stepEnd, step.Factors[(int)movement]);
            begin = stepEnd;
        }
    }
}
