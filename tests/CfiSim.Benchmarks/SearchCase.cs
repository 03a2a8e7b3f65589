using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Tests.Support;
using CfiSim.Timing;

namespace CfiSim.Benchmarks;

/// <summary>A site and demand to run the refined search on.</summary>
internal sealed record SearchCase(string Name, Site Site, Demand Demand, int? Cycle)
{
    /// <summary>A built-in network with its sample demand and its own cycle.</summary>
    public static SearchCase BuiltIn(string name)
    {
        var network = NetworkFile.Load(name);
        return new SearchCase(name, Site.Of(network), DemandFile.Load(name), network.Signals.Cycle);
    }

    /// <summary>The first reference case of a street site that has a 110 s cycle.</summary>
    public static SearchCase Street(string site)
    {
        var found = ReferenceCase.Street.First(each => each.Site.Network.Name == site && each.Plan.Cycle == 110);
        return new SearchCase($"{site} street at 110 s", found.Site, found.Demand, found.Plan.Cycle);
    }

    public Plan Refined(long seed, ControlKind control = ControlKind.Fixed)
    {
        var options = new TimingOptions { Cycle = Cycle, Control = control, Simulation = new() { Seed = seed } };
        return Optimizer.Optimize(Site.Network, Demand, options: options).Plan;
    }

    /// <summary>
    /// What the search minimises, in s/veh: the delay of vehicles and people, on seeds that it did not use.
    /// </summary>
    public double DelayUnder(Plan plan)
    {
        var result = Simulator.Simulate(Site.Network, Demand, plan, new() { Replications = 60, Seed = 1000 });
        double ofPeople = result.People.Sum(crossing => Demand.PeopleOn(crossing.Key) * crossing.Value.Delay.Mean);
        return result.Overall.Delay.Mean + ofPeople / Demand.Total;
    }
}
