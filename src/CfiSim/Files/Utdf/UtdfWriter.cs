using System.Text;
using CfiSim.Model;

namespace CfiSim.Files.Utdf;

/// <summary>A node that is to be written.</summary>
internal sealed record UtdfNode(int Id)
{
    /// <summary>Its row of [Nodes], under <see cref="UtdfFile.NodeRecord"/>.</summary>
    public UtdfRecords Place { get; } = new();

    public UtdfRecords Links { get; } = new();

    public UtdfRecords Lanes { get; } = new();

    public UtdfRecords Timeplan { get; } = new();

    public UtdfRecords Phases { get; } = new();
}

/// <summary>Lays records out as Synchro does, with the line ends of Windows.</summary>
internal static class UtdfWriter
{
    private static readonly Dictionary<string, string> Titles = new()
    {
        [UtdfFile.Network] = "Network Settings",
        [UtdfFile.Nodes] = "Node Data",
        [UtdfFile.Links] = "Link Data",
        [UtdfFile.Lanes] = "Lane Group Data",
        [UtdfFile.Timeplans] = "Timing Plan Settings",
        [UtdfFile.Phases] = "Phasing Data",
    };

    public static string Combined(UtdfRecords settings, IReadOnlyList<UtdfNode> nodes)
    {
        var text = new StringBuilder();
        AppendHeader(text, UtdfFile.Network, [UtdfFile.RecordHeading, UtdfFile.Data]);
        foreach (string record in settings.Names)
        {
            AppendRow(text, [record, settings[record, UtdfFile.Data]]);
        }
        string[] ofNodes = ["TYPE", "X", "Y", "Z", "DESCRIPTION"];
        AppendHeader(text, UtdfFile.Nodes, [UtdfFile.NodeHeading, .. ofNodes]);
        foreach (var node in nodes)
        {
            AppendRow(text, [UtdfFile.Text(node.Id), .. ofNodes.Select(each => node.Place[UtdfFile.NodeRecord, each])]);
        }
        string[] ofLanes = [.. Enum.GetNames<Movement>(), ColumnPhases.Pedestrians, "HOLD"];
        string[] ofPhases = [.. Enumerable.Range(1, Limits.MaxPhases).Select(number => $"D{number}")];
        AppendSection(text, UtdfFile.Links, ["NB", "SB", "EB", "WB"], nodes.Select(node => (node.Id, node.Links)));
        AppendSection(text, UtdfFile.Lanes, ofLanes, nodes.Select(node => (node.Id, node.Lanes)));
        AppendSection(text, UtdfFile.Timeplans, [UtdfFile.Data], nodes.Select(node => (node.Id, node.Timeplan)));
        AppendSection(text, UtdfFile.Phases, ofPhases, nodes.Select(node => (node.Id, node.Phases)));
        return text.ToString();
    }

    public static void AppendSection(
        StringBuilder text,
        string section,
        IReadOnlyList<string> columns,
        IEnumerable<(int Node, UtdfRecords Records)> nodes
    )
    {
        AppendHeader(text, section, [UtdfFile.RecordHeading, UtdfFile.NodeHeading, .. columns]);
        foreach (var (node, records) in nodes)
        {
            foreach (string record in records.Names)
            {
                AppendRow(text, [record, UtdfFile.Text(node), .. columns.Select(column => records[record, column])]);
            }
        }
    }

    private static void AppendHeader(StringBuilder text, string section, string[] headings)
    {
        if (text.Length > 0)
        {
            AppendRow(text, []);
        }
        AppendRow(text, [$"[{section}]"]);
        AppendRow(text, [Titles[section]]);
        AppendRow(text, headings);
    }

    private static void AppendRow(StringBuilder text, string[] cells) => text.AppendJoin(',', cells).Append("\r\n");
}
