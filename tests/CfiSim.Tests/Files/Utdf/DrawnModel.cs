using static System.FormattableString;

namespace CfiSim.Tests.Files.Utdf;

/// <summary>
/// A Synchro model that is drawn as nodes and links. Every approach has a left-turn lane and a through lane, and each
/// signal has two phases: 2 for the link that was drawn first and the one across from it, and 4 for the others.
/// </summary>
internal sealed class DrawnModel
{
    public const int Signal = 0;
    public const int Bend = 2;
    public const int Unsignalised = 3;

    private const int External = 1;

    /// <summary>Clockwise from north, by the side that traffic arrives from.</summary>
    private static readonly string[] Directions = ["SB", "SW", "WB", "NW", "NB", "NE", "EB", "SE"];

    private readonly Dictionary<int, (int Type, double X, double Y)> nodes = [];
    private readonly List<(int Node, int Far)> links = [];

    public bool IsMetric { get; init; }

    /// <summary>Of every left turn. 0 is the whole link.</summary>
    public Func<int, double> StorageAt { get; init; } = _ => 100;

    public DrawnModel Node(int id, double x, double y, int type = Signal)
    {
        nodes.Add(id, (type, x, y));
        return this;
    }

    public DrawnModel Road(params int[] ids)
    {
        foreach (var (one, other) in ids.Zip(ids.Skip(1)))
        {
            links.AddRange([(one, other), (other, one)]);
        }
        return this;
    }

    /// <summary>Links of 500 to the edge of the model, at bearings in degrees clockwise from north.</summary>
    public DrawnModel Stubs(int id, params double[] bearings)
    {
        foreach (double bearing in bearings)
        {
            var (east, north) = Math.SinCos(double.DegreesToRadians(bearing));
            int end = 1000 + nodes.Count;
            Node(end, nodes[id].X + 500 * east, nodes[id].Y + 500 * north, External).Road(id, end);
        }
        return this;
    }

    public override string ToString()
    {
        List<string> lines = [$"[Network]\nRECORDNAME,DATA\nMetric,{(IsMetric ? 1 : 0)}"];
        lines.Add("[Nodes]\nINTID,TYPE,X,Y");
        foreach (var (id, node) in nodes)
        {
            lines.Add(Invariant($"{id},{node.Type},{node.X:0},{node.Y:0}"));
        }
        lines.Add($"[Links]\nRECORDNAME,INTID,{string.Join(',', Directions)}");
        foreach (int id in nodes.Keys.Where(id => nodes[id].Type != External))
        {
            lines.Add(Row("Up ID", id, far => $"{far}", ""));
            lines.Add(Row("Distance", id, far => Invariant($"{Distance(id, far):0}"), ""));
            lines.Add(Row("Speed", id, _ => "40", ""));
        }
        int[] signals = [.. nodes.Keys.Where(id => nodes[id].Type == Signal)];
        lines.Add($"[Lanes]\nRECORDNAME,INTID,{string.Join(',', Directions.Select(each => $"{each}L,{each}T"))}");
        foreach (int id in signals)
        {
            lines.Add(Row("Lanes", id, _ => "1,1", ","));
            lines.Add(Row("Storage", id, _ => Invariant($"{StorageAt(id)},"), ","));
            lines.Add(Row("Volume", id, far => $"20,{200 + far % 1000}", ","));
            lines.Add(Row("Phase1", id, far => $",{PhaseOf(id, far)}", ","));
            lines.Add(Row("PermPhase1", id, far => $"{PhaseOf(id, far)},", ","));
        }
        lines.Add("[Timeplans]\nRECORDNAME,INTID,DATA");
        lines.AddRange(signals.Select(id => $"Control Type,{id},0\nCycle Length,{id},80"));
        lines.AddRange(signals.Select(id => $"Reference Phase,{id},2"));
        lines.Add("[Phases]\nRECORDNAME,INTID,D2,D4");
        lines.AddRange(signals.Select(id => $"Yellow,{id},4,4\nAllRed,{id},1,1"));
        lines.AddRange(signals.Select(id => $"Start,{id},10,60\nEnd,{id},60,10"));
        return string.Join('\n', lines);
    }

    private string Row(string record, int id, Func<int, string> cellsOf, string blank)
    {
        var bySide = links.Where(link => link.Node == id).ToDictionary(link => SideOf(id, link.Far), link => link.Far);
        var cells = Directions.Select((_, side) => bySide.TryGetValue(side, out int far) ? cellsOf(far) : blank);
        return $"{record},{id},{string.Join(',', cells)}";
    }

    private int PhaseOf(int id, int far)
    {
        int first = links.First(link => link.Node == id).Far;
        return Math.Abs(SideOf(id, far) - SideOf(id, first)) is 0 or 4 ? 2 : 4;
    }

    private double Distance(int id, int far) => double.Hypot(nodes[far].X - nodes[id].X, nodes[far].Y - nodes[id].Y);

    private int SideOf(int id, int far) =>
        ((int)Math.Round(Math.Atan2(nodes[far].X - nodes[id].X, nodes[far].Y - nodes[id].Y) / (Math.PI / 4)) + 8) % 8;
}
