using CfiSim.Files;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;
using static System.FormattableString;

namespace CfiSim.Workbench.Working;

/// <summary>Work that can be simulated, as the command line would read it from the saved files.</summary>
/// <param name="Work">As the page sent it.</param>
/// <param name="Network">Its site.</param>
/// <param name="Edited">Its demand.</param>
/// <param name="Plan">Its own plan, unless that had to be made again.</param>
/// <param name="WasRetimed">Whether it had to be.</param>
internal sealed record CheckedWork(Work Work, Network Network, EditedDemand Edited, Plan Plan, bool WasRetimed)
{
    public Demand Demand => Edited.Counted.Demand;

    public IReadOnlyDictionary<string, string> Texts => FileTexts.Of(Network, Edited.Csv, Plan);

    public TimingOptions Options => OptionsFrom(new TimingOptions(), (int)Work.Replications);

    /// <summary>A call's defaults, with the user's seed and the length of the count.</summary>
    public TimingOptions OptionsFrom(TimingOptions defaults, int replications)
    {
        SimulationOptions simulation = defaults.Simulation with
        {
            Replications = replications,
            Seed = (long)Work.Seed,
            Duration = Demand.CountedDuration ?? defaults.Simulation.Duration,
        };
        return defaults with { Simulation = simulation };
    }

    /// <summary>The words after "cfisim" that do the same with the saved files.</summary>
    /// <param name="command">Such as "simulate".</param>
    /// <param name="replications">Of each simulation.</param>
    /// <param name="more">The command's own arguments and options.</param>
    public IReadOnlyList<string> Arguments(string command, int replications, params IEnumerable<string> more)
    {
        List<string> words = [command, FileTexts.Network, FileTexts.Demand, .. more];
        words.AddRange("--replications", Invariant($"{replications}"), "--seed", Invariant($"{(long)Work.Seed}"));
        if (Work.Demand.TimesToAskFor is var (from, to))
        {
            words.AddRange("--from", Invariant($"{from:HH:mm}"), "--to", Invariant($"{to:HH:mm}"));
        }

        return words;
    }

    /// <summary>Writes one of the files, whole or not at all.</summary>
    /// <param name="name">One of <see cref="FileTexts"/>.</param>
    /// <param name="path">Where it goes.</param>
    public void Save(string name, string path)
    {
        switch (name)
        {
            case FileTexts.Network:
                NetworkFile.Save(Network, path);
                break;
            case FileTexts.Demand:
                CountFile.Save(Demand, path, Work.Demand.Start);
                break;
            default:
                PlanFile.Save(Plan, path);
                break;
        }
    }
}

/// <summary>A demand with the user's volumes in it.</summary>
/// <param name="Csv">Its file.</param>
/// <param name="Counted">What is read from that file.</param>
/// <param name="IsChanged">Whether any volume differs from the one that was opened.</param>
internal sealed record EditedDemand(string Csv, CountedDemand Counted, bool IsChanged);
