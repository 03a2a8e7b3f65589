using CfiSim.Model;
using CfiSim.Workbench.Working;

namespace CfiSim.Workbench.Opening;

/// <summary>What a page needs when it is loaded.</summary>
/// <param name="Key">Under which the browser keeps the work.</param>
/// <param name="Version">Of the named files; empty if there are none.</param>
/// <param name="Work">What the named files hold, or else a sample.</param>
/// <param name="Replaceable">As in <see cref="FilesOnDisk"/>.</param>
/// <param name="Problem">Why the named files, which could be read at first, no longer can.</param>
internal sealed record Start(
    string Key,
    string Version,
    Work Work,
    IReadOnlyDictionary<string, string> Replaceable,
    string? Problem
)
{
    public IReadOnlyDictionary<string, string> Samples { get; } = Opening.Samples.Titles;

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
            return new Start(files.Key, onDisk.Version, onDisk.Work, onDisk.Replaceable, Problem: null);
        }
        catch (InputException e)
        {
            return WithoutFiles(files.Key, e.Message);
        }
    }

    private static Start WithoutFiles(string key, string? problem) =>
        new(key, Version: "", Opening.Samples.Open(Opening.Samples.First), new Dictionary<string, string>(), problem);
}
