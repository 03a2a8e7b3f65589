using CfiSim.Analysis;
using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Timing;
using static System.FormattableString;

namespace CfiSim.Workbench.Working;

/// <summary>Reads the page's work with the library's own readers, and says which part each fault is in.</summary>
internal static class WorkChecker
{
    /// <summary>In veh/h. A volume changes by less than this in being written and read.</summary>
    private const double Rounding = 1e-6;

    /// <summary>The page's numbers hold whole values exactly up to here.</summary>
    private const double LargestSeed = 1e15;

    /// <param name="work">As the page sent it.</param>
    /// <param name="mayRetime">Whether a plan that does not fit the site is made again, and not refused.</param>
    /// <exception cref="RefusedWorkException">It has faults.</exception>
    public static CheckedWork Check(Work work, bool mayRetime)
    {
        CheckWhole("replications", work.Replications, 1, WorkLimits.Replications);
        CheckWhole("seed", work.Seed, 0, LargestSeed);
        var network = ReadNetwork(work);
        var edited = ReadDemand(work.Demand);
        var demand = edited.Counted.Demand;
        RefusedWorkException.ThrowIfAny(WorkFault.In("demand", Validator.FaultsOf(network, demand)));
        if (work.Plan is not null)
        {
            try
            {
                return new CheckedWork(work, network, edited, ReadPlan(work, network, demand), WasRetimed: false);
            }
            catch (RefusedWorkException) when (mayRetime)
            {
                // A new plan is made below.
            }
        }

        var plan = Reading("network", () => Optimizer.Optimize(network, demand, TimingMethod.Practice).Plan);
        return new CheckedWork(work, network, edited, plan, WasRetimed: true);
    }

    public static Network ReadNetwork(Work work) =>
        Reading("network", () => NetworkJson.Read(work.Network, work.NetworkFormat));

    public static Plan ReadPlan(Work work, Network network, Demand demand)
    {
        var plan = Reading("plan", () => PlanFile.Parse(work.Plan?.ToJsonString() ?? "", network));
        RefusedWorkException.ThrowIfAny(WorkFault.In("plan", Validator.FaultsOf(network, demand, plan)));
        return plan;
    }

    public static EditedDemand ReadDemand(WorkDemand given)
    {
        var opened = Reading("demand", () => ReadCsv(given.Csv, given, FileTexts.Demand));
        var demand = Reading("demand", () => WithVolumes(opened.Demand, given.Volumes));
        CheckSize(demand);
        if (ReferenceEquals(demand, opened.Demand))
        {
            return new EditedDemand(given.Csv, opened, IsChanged: false);
        }

        // What is simulated is read from the text that would be saved, so that the command line gets the same figures.
        string csv = CountFile.ToCsv(demand, given.Start);
        return new EditedDemand(csv, Reading("demand", () => ReadCsv(csv, given, FileTexts.Demand)), IsChanged: true);
    }

    /// <param name="csv">A demand as the workbench writes it.</param>
    /// <param name="given">Says which times it has.</param>
    /// <param name="name">What messages and reports call it.</param>
    public static CountedDemand ReadCsv(string csv, WorkDemand given, string name)
    {
        var times = given.TimesToAskFor;
        var selection = new CountSelection { From = times?.From, To = times?.To };
        return CountFile.FromText(csv, name).Read(new CountOptions { Selection = selection });
    }

    public static void CheckWhole(string name, double value, double least, double most)
    {
        if (!double.IsInteger(value) || value < least || value > most)
        {
            string message = Invariant($"{name} is {value}; it takes a whole number from {least} to {most:#,0}.");
            throw new RefusedWorkException([new WorkFault("simulation", name, message)]);
        }
    }

    private static T Reading<T>(string part, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException refusal)
        {
            throw new RefusedWorkException(WorkFault.In(part, refusal));
        }
    }

    /// <summary>The demand itself, if it has these volumes already.</summary>
    private static Demand WithVolumes(Demand demand, IReadOnlyDictionary<string, double> volumes)
    {
        bool IsNew(string name, double old, out double volume) =>
            volumes.TryGetValue(name, out volume) && Math.Abs(volume - old) > Rounding;

        foreach (var movement in Enum.GetValues<Movement>())
        {
            if (IsNew($"{movement}", demand[movement], out double volume))
            {
                demand = demand.WithVolume(movement, volume);
            }
        }

        foreach (var crossing in Enum.GetValues<Crossing>())
        {
            if (IsNew($"{crossing}", demand.PeopleOn(crossing), out double people))
            {
                demand = demand.WithPeople(crossing, people);
            }
        }

        return demand;
    }

    private static void CheckSize(Demand demand)
    {
        double perHour = demand.Total + Enum.GetValues<Crossing>().Sum(demand.PeopleOn);
        double trips = perHour * (demand.CountedDuration?.TotalHours ?? 1);
        if (trips > WorkLimits.Trips)
        {
            string problem = Invariant($"The demand has {trips:#,0} vehicles and people in its period");
            string limit = Invariant($"the workbench's limit is {WorkLimits.Trips:#,0}.");
            throw new RefusedWorkException([new WorkFault("demand", "", $"{problem}; {limit}")]);
        }
    }
}
