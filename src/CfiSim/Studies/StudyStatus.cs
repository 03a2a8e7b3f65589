using CfiSim.Model;

namespace CfiSim.Studies;

/// <summary>How far the study in a folder has come. It is for one thread at a time.</summary>
public sealed class StudyStatus
{
    internal StudyStatus(StudyStore store)
    {
        Store = store;
        Finished = store.Finished;
        Warnings = [.. store.Warnings];
    }

    /// <summary>In the whole study.</summary>
    public int ScenarioCount => Store.Header.Count;

    /// <summary>The scenarios that the folder held when it was read.</summary>
    public int Finished { get; }

    /// <summary>Whether that was all of them.</summary>
    public bool IsComplete => Finished == ScenarioCount;

    /// <summary>Sentences on damage to the folder's files.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal StudyStore Store { get; }

    /// <summary>Reads the folder of a study, finished or not. It writes nothing.</summary>
    /// <exception cref="InputException">The folder holds no study, or cannot be read.</exception>
    public static StudyStatus Read(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        return new StudyStatus(StudyStore.Open(folder));
    }

    /// <summary>Sums up the finished scenarios.</summary>
    /// <exception cref="InputException">The folder cannot be read.</exception>
    public StudyResult Summarize() => new(this);
}
