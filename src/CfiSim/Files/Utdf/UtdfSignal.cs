using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Files.Utdf;

/// <summary>The records of the signal that is being imported, and the notes of what was left out or assumed.</summary>
internal sealed class UtdfSignal
{
    private const int NodesOfAController = 8;
    private const int SignalsListed = 20;

    private readonly List<string> notes = [];

    private UtdfSignal(UtdfFile file, int id)
    {
        File = file;
        Id = id;
        Units = file.Settings.Whole("Metric") == 1 ? Units.Metric : Units.Us;
        if (file.Settings.Whole("Metric") is null)
        {
            Note("The file does not say its units, so feet and mph are assumed.");
        }
    }

    public UtdfFile File { get; }

    public int Id { get; }

    public Units Units { get; }

    public UtdfTable Links => File.Table(UtdfFile.Links, Id);

    public UtdfTable Lanes => File.Table(UtdfFile.Lanes, Id);

    public UtdfTable Timeplan => File.Table(UtdfFile.Timeplans, Id);

    public UtdfTable Phases => File.Table(UtdfFile.Phases, Id);

    /// <summary>Whole sentences.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <exception cref="InputException">The ID is not that of one signal with a controller of its own.</exception>
    public static UtdfSignal Find(UtdfFile file, string? intersection)
    {
        if (string.IsNullOrWhiteSpace(intersection))
        {
            throw file.Error($"say which signal to import, with --intersection ID. {SignalsOf(file)}");
        }
        if (UtdfFile.NodeId(intersection.Trim()) is not { } id || !Has(file, id))
        {
            throw file.Error($"there is no intersection with the ID {SafeText.Quote(intersection)}. {SignalsOf(file)}");
        }
        var signal = new UtdfSignal(file, id);
        signal.CheckIsSignal();
        signal.CheckController();
        return signal;
    }

    public void Note(string sentence)
    {
        if (!notes.Contains(sentence))
        {
            notes.Add(sentence);
        }
    }

    /// <param name="problem">Follows the words "intersection 7".</param>
    public InputException Error(string problem) => File.Error($"intersection {Id} {problem}");

    private static bool Has(UtdfFile file, int id) =>
        !file.Table(UtdfFile.Nodes, id).IsEmpty || !file.Table(UtdfFile.Lanes, id).IsEmpty;

    private static string SignalsOf(UtdfFile file)
    {
        int[] ids = [.. file.NodesIn(UtdfFile.Timeplans)];
        string more = ids.Length > SignalsListed ? $", and {ids.Length - SignalsListed} more" : "";
        return $"The file has timing for {string.Join(", ", ids.Take(SignalsListed))}{more}.";
    }

    private void CheckIsSignal()
    {
        string? kind = new UtdfRoads(File).TypeOf(Id) switch
        {
            null or NodeType.Signal => null,
            NodeType.External => "the outer end of a link",
            NodeType.Bend => "a bend",
            NodeType.Roundabout => "a roundabout",
            _ => "unsignalised",
        };
        if (kind is not null)
        {
            throw Error($"is {kind}, and only a signal can be imported. {SignalsOf(File)}");
        }
    }

    private void CheckController()
    {
        foreach (int controller in File.NodesIn(UtdfFile.Timeplans))
        {
            var timeplan = File.Table(UtdfFile.Timeplans, controller);
            var listed = Enumerable.Range(0, NodesOfAController).Select(place => timeplan.Text($"Node {place}"));
            int[] nodes = [.. listed.Select(UtdfFile.NodeId).OfType<int>().Append(controller).Distinct().Order()];
            if (nodes.Length > 1 && nodes.Contains(Id))
            {
                throw Error(
                    $"is on a controller that runs several nodes ({Wording.List(nodes, "and")}), as at an "
                        + "interchange. Only a signal with a controller of its own can be imported."
                );
            }
        }
        if (Timeplan.IsEmpty || Phases.IsEmpty)
        {
            throw Error($"has no timing plan in the file. {SignalsOf(File)}");
        }
    }
}
