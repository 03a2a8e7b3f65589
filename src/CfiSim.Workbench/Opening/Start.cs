using CfiSim.Model;
using CfiSim.Workbench.Working;

namespace CfiSim.Workbench.Opening;

/// <summary>What a page needs when it is loaded.</summary>
/// <param name="Key">Under which the browser keeps the work.</param>
/// <param name="Version">Of the named files; empty if there are none.</param>
/// <param name="Work">What the named files hold, or else a sample.</param>
/// <param name="CanReplace">Whether any named file may be replaced.</param>
/// <param name="Problem">Why the named files, which could be read at first, no longer can.</param>
internal sealed record Start(string Key, string Version, Work Work, bool CanReplace, string? Problem)
{
    public IReadOnlyDictionary<string, string> SampleTitles { get; } = Samples.Titles;

    public int DroppedMegabytes { get; } = WorkLimits.DroppedMegabytes;

    public static Start Of(NamedFiles? files)
    {
        if (files is null)
        {
            return WithoutFiles("samples", problem: null);
        }

        try
        {
            var onDisk = files.Read();
            return new Start(files.Key, onDisk.Version, onDisk.Work, onDisk.Replaceable.Count > 0, Problem: null);
        }
        catch (InputException e)
        {
            return WithoutFiles(files.Key, e.Message);
        }
    }

    private static Start WithoutFiles(string key, string? problem) =>
        new(key, Version: "", Samples.Open(Samples.First), CanReplace: false, problem);
}
