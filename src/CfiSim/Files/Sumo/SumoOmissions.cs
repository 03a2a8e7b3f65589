using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>What a network or a plan asks for and its SUMO scenario does not do, in a sentence each.</summary>
internal static class SumoOmissions
{
    /// <summary>A smaller shortfall is within the error of the cars' calibration.</summary>
    private const double LeastShareOfFlow = 0.95;

    /// <summary>The plan must have been checked.</summary>
    public static IReadOnlyList<string> Of(Site site, Demand demand, Plan plan) =>
        Of(SumoSite.Alone(site, demand, plan));

    /// <summary>Each begins with the name of its site.</summary>
    public static IReadOnlyList<string> Of(CorridorLayout layout) =>
        [
            .. from site in SumoSite.AllOf(layout).Index()
            from omission in Of(site.Item)
            select $"{layout.NameOf(site.Index)}: {omission}",
        ];

    /// <summary>Those that hold under any plan.</summary>
    public static IReadOnlyList<string> Of(Site site, Demand demand) => Of(site, demand, SumoFleet.StepFor(site));

    private static List<string> Of(SumoSite site)
    {
        var signalled = SumoJunction.Of(site.Site).Where(junction => junction.Signal is not null);
        var ofSignals = signalled.SelectMany(junction => new SumoControl(site, junction).Omissions());
        return [.. Of(site.Site, site.Demand, site.Step), .. ofSignals];
    }

    private static List<string> Of(Site site, Demand demand, double step)
    {
        List<string> omissions = [];
        void Name<T>(string omission, IEnumerable<T> affected)
        {
            string names = string.Join(", ", affected);
            if (names != "")
            {
                omissions.Add($"{omission}: {names}.");
            }
        }

        if (site.Network.Traffic.BlockingShare > 0)
        {
            omissions.Add("The export leaves out blockingShare: SUMO's drivers wait for room beyond a junction.");
        }

        Crossing[] people = [.. demand.PresentCrossings.Except(DemandRules.WithoutCrosswalk(site, demand))];
        Name("The export leaves out the cyclists", people.Where(crossing => crossing.IsByBicycle()));
        var pedestrians = people.Where(crossing => !crossing.IsByBicycle());
        if (site.Network.JunctionInteriors)
        {
            Name(
                "The export leaves out the crosswalks over bypasses, so these people cross only at the main signal",
                pedestrians.Where(crossing => CrossesBypass(site, crossing))
            );
        }
        else
        {
            Name("The export leaves out the pedestrians, since SUMO's crossings need junctionInteriors", pedestrians);
        }

        Name(
            "In SUMO, these turns use their bay and their shared lane in fixed shares, whatever the queues",
            demand.Present.Where(movement => site[movement].Alternatives.Count > 0)
        );
        Name(
            "In SUMO, tight curves keep these turns below their saturation flow",
            demand.Present.Where(movement => IsSlowedByCurve(site, step, site[movement]))
        );
        return omissions;
    }

    private static bool CrossesBypass(Site site, Crossing crossing) =>
        site.Footpaths[crossing.Leg()].Any(segment => segment.Kind == CrosswalkKind.AcrossBypass);

    private static bool IsSlowedByCurve(Site site, double step, SiteRoute route)
    {
        var link = SumoFleet.LinkToCentre(route);
        if (!site.Network.JunctionInteriors || route.Kind == MovementKind.Through || link.Signal is null)
        {
            return false;
        }
        double flow = 1 / SumoFleet.CarOn(site, step, route).Headway;
        return flow < LeastShareOfFlow * SumoFleet.FlowOf(route);
    }
}
