using System.Xml.Linq;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>How one signal runs in SUMO: on the NEMA controller where it can, or else on fixed time.</summary>
internal sealed class SumoControl
{
    private readonly Site site;
    private readonly double step;
    private readonly Plan plan;
    private readonly SumoJunction junction;
    private readonly Signal signal;
    private readonly SumoNema? nema;

    /// <summary>Why an actuated signal runs on fixed time; null for any other.</summary>
    private readonly string? obstacle;

    private readonly Plan fixedTime;

    /// <param name="owner">Has the junction.</param>
    /// <param name="junction">One with a signal.</param>
    public SumoControl(SumoSite owner, SumoJunction junction)
    {
        site = owner.Site;
        step = owner.Step;
        this.junction = junction;
        signal = junction.Signal!;
        plan = NominalPlan.Of(site, owner.Plan);
        fixedTime = plan;
        if (!plan.IsActuatedAt(signal))
        {
            return;
        }
        var defaults = new ActuatedDefaults(site, plan, signal);
        var arrangements = SumoRings.Arrangements(plan[signal]);
        var rings = arrangements.FirstOrDefault(each =>
            plan.RunsFree || each.KeepsCoordination(defaults, plan[signal].ForceOff)
        );
        obstacle =
            HasPedestrians(owner.Demand) ? "has no push buttons or walk times"
            : HoldsTurnEveryCycle() ? "cannot hold a turn for a crosswalk"
            : arrangements.Count == 0 ? "takes one ring of 2 to 4 phases, or two rings with two barriers and at most "
                + "2 phases of a ring before each"
            : rings is null ? "coordinates only the phases that end at one barrier"
            : null;
        if (obstacle is null)
        {
            nema = new SumoNema(site, step, plan, junction, rings!);
        }
        else
        {
            fixedTime = SumoFixedTime.Of(site, owner.Plan, signal);
        }
    }

    public XElement Program(SumoRightOfWay rightOfWay) =>
        nema?.Program()
        ?? SumoProgram.Of(fixedTime, signal, new SumoLights(site, step, fixedTime, junction, rightOfWay));

    /// <summary>What the plan asks of the signal and SUMO does not do, in a sentence each.</summary>
    public IEnumerable<string> Omissions()
    {
        if (obstacle is not null)
        {
            string times = plan.RunsFree ? "maximum greens" : "splits";
            yield return $"In SUMO, signal {signal.Name} runs its {times} on fixed time, since the NEMA controller "
                + $"{obstacle}.";
        }
        foreach (var (difference, names) in nema?.Differences() ?? [])
        {
            if (names.Any())
            {
                yield return $"At signal {signal.Name}, SUMO's controller {difference}: {string.Join(", ", names)}.";
            }
        }
    }

    private bool HasPedestrians(Demand demand)
    {
        var people = demand.PresentCrossings.Except(DemandRules.WithoutCrosswalk(site, demand));
        return junction.Crossings.Count > 0 && people.Any(crossing => !crossing.IsByBicycle());
    }

    private bool HoldsTurnEveryCycle()
    {
        var walks = site.CrosswalksOf(signal).SelectMany(segment => WalkWindow.Of(plan, segment));
        return walks.Any(walk => walk.HoldsTurn && !walk.NeedsCall);
    }
}
