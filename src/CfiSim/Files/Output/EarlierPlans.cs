using CfiSim.Timing;

namespace CfiSim.Files;

/// <summary>The plan files in a results folder that the latest run did not make.</summary>
/// <param name="Removed">The paths of those that were provably an earlier run's unedited output.</param>
/// <param name="Kept">The paths of the others, which could be mistaken for this run's.</param>
internal sealed record EarlierPlans(IReadOnlyList<string> Removed, IReadOnlyList<string> Kept)
{
    /// <summary>Removes what it safely can, and takes every earlier plan off the manifest.</summary>
    /// <param name="folder">The results folder.</param>
    /// <param name="manifest">Of that folder.</param>
    /// <param name="inUse">The paths of this run's inputs and outputs, which are neither removed nor listed.</param>
    public static EarlierPlans Clear(string folder, PlanManifest manifest, IReadOnlyList<string> inUse)
    {
        List<string> removed = [];
        List<string> kept = [];
        var methodPlans = TimingMethods.All.Select(ResultsFolder.PlanFileOf);
        foreach (string name in manifest.Names.Union(methodPlans))
        {
            string path = Path.Combine(folder, name);
            if (inUse.Any(used => FileIdentity.AreSame(used, path)))
            {
                continue;
            }

            if (manifest.IsUnchanged(name) && TryDelete(path))
            {
                removed.Add(path);
            }
            else if (File.Exists(path))
            {
                kept.Add(path);
            }

            manifest.Remove(name);
        }

        return new EarlierPlans(removed, kept);
    }

    private static bool TryDelete(string path)
    {
        try
        {
            if (WriteAccess.IsReadOnly(path))
            {
                return false;
            }

            File.Delete(path);
            return true;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
