using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Studies;

/// <summary>A stretch of a file that is not a valid record of the study.</summary>
internal sealed record Damage(string Path, long Offset, long End);

/// <summary>
/// Where each scenario's record is, found by checking every byte of the files. The records themselves stay on disk.
/// </summary>
internal sealed class RecordIndex
{
    private readonly StudyHeader header;
    private readonly string identity;
    private readonly (string? Path, long Offset)[] places;
    private readonly List<Damage> damage = [];

    public RecordIndex(StudyHeader header, string identity, string[] paths)
    {
        this.header = header;
        this.identity = identity;
        places = new (string?, long)[header.Count + 1];
        foreach (string path in paths)
        {
            Scan(path);
        }

        Finished = places.Count(place => place.Path is not null);
    }

    public int Finished { get; }

    public IReadOnlyList<Damage> Damage => damage;

    public bool Has(int scenario) => places[scenario].Path is not null;

    public ScenarioRecord Read(int scenario)
    {
        var (path, offset) = places[scenario];
        using var file = new FrameFile(path!);
        return file.Read<ScenarioRecord>(offset)?.Value
            ?? throw InputFile.Error(path!, "changed while it was being read; give the command again.");
    }

    private void Scan(string path)
    {
        using var file = new FrameFile(path);
        for (long offset = 0, length = file.Length; offset < length;)
        {
            if (file.Read<ScenarioRecord>(offset) is (var record, var end) && Belongs(record))
            {
                if (!Has(record.Number))
                {
                    places[record.Number] = (path, offset);
                }

                offset = end;
                continue;
            }

            long next = file.NextMarker(offset);
            if (damage is [.., var last] && last.Path == path && last.End == offset)
            {
                damage[^1] = last with { End = next };
            }
            else
            {
                damage.Add(new Damage(path, offset, next));
            }

            offset = next;
        }
    }

    private bool Belongs(ScenarioRecord record) =>
        record.Identity == identity
        && record.Number >= 1
        && record.Number <= header.Count
        && record.Volumes?.Length == Movements.Count
        && record.Plans?.Length == header.Plans.Length
        && record.Plans.All(plan =>
            plan?.Movements?.Length == Movements.Count && plan.Storages?.Length == header.Storages.Length
        );
}
