using CfiSim.Files;
using CfiSim.Model;
using MessagePack;

namespace CfiSim.Studies;

/// <summary>
/// The content of the manifest, which is the first file of a store. It has what decides a study's results, and what a
/// report needs to know of its site. The network is the text of its file, which earlier versions did not keep.
/// </summary>
[MessagePackObject]
internal sealed record StudyHeader(
    [property: Key(0)] StudySetting[] Settings,
    [property: Key(1)] string Name,
    [property: Key(2)] StudyKind Kind,
    [property: Key(3)] int Count,
    [property: Key(4)] string[] Plans,
    [property: Key(5)] StorageHeader[] Storages,
    [property: Key(6)] long Seed,
    [property: Key(7)] int Replications,
    [property: Key(8)] double MaxOverflow,
    [property: Key(9)] bool UsUnits,
    [property: Key(10)] double JamSpacing,
    [property: Key(11)] string? Source,
    [property: Key(12)] string[] Warnings,
    [property: Key(13)] string[] Arguments,
    [property: Key(14)] StudySetting[]? LaterSettings = null,
    [property: Key(15)] string? Network = null
)
{
    public static string ThisVersion { get; } = typeof(StudyHeader).Assembly.GetName().Version!.ToString(3);

    [IgnoreMember]
    public Units Units => UsUnits ? Units.Us : Units.Metric;

    /// <summary>In minutes. Where none was given, this may be longer than the five that the settings hold.</summary>
    [IgnoreMember]
    public string WarmUp =>
        LaterSettings?.FirstOrDefault(setting => setting.Name == StudyIdentity.WarmUpUsed)?.Value ?? Setting("warmUp");

    public static StudyHeader Of(Study study)
    {
        var network = study.Site.Network;
        var simulation = study.Options.Simulation;
        return new StudyHeader(
            StudyIdentity.Settings(study),
            network.Name,
            study.Scenarios.Kind,
            study.Scenarios.Count,
            [.. study.PlanNames],
            [.. study.Site.Storages.Select(link => new StorageHeader(link.Name, link.Spaces, link.JoinsSignals))],
            simulation.Seed,
            simulation.Replications,
            study.Options.MaxOverflow,
            network.Units == Units.Us,
            network.Traffic.JamSpacing,
            study.Source,
            [.. study.Warnings],
            [.. study.Arguments],
            StudyIdentity.LaterSettings(study),
            NetworkFile.ToJson(network)
        );
    }

    public string Setting(string name) => Settings.First(setting => setting.Name == name).Value;

    /// <summary>Whether a storage overflowed in more cycles than the study allows.</summary>
    public bool Overflows(StorageRecord storage) => storage.OverflowShare > MaxOverflow + 1e-9;
}

/// <summary>One thing that decides the results. Of a file's content, the value is a digest.</summary>
[MessagePackObject]
internal sealed record StudySetting(
    [property: Key(0)] string Name,
    [property: Key(1)] string Value,
    [property: Key(2)] bool IsDigest
);

[MessagePackObject]
internal sealed record StorageHeader(
    [property: Key(0)] string Name,
    [property: Key(1)] int Spaces,
    [property: Key(2)] bool JoinsSignals
);
