using System.Globalization;
using System.Text;
using CfiSim.Counts;
using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Files.Utdf;

/// <summary>
/// A combined file in Synchro's Universal Traffic Data Format. Each section has a header, and then rows that are named
/// by a record and a node.
/// </summary>
internal sealed class UtdfFile
{
    public const string Network = "Network";
    public const string Nodes = "Nodes";
    public const string Links = "Links";
    public const string Lanes = "Lanes";
    public const string Timeplans = "Timeplans";
    public const string Phases = "Phases";

    /// <summary>The only column of [Network] and of [Timeplans].</summary>
    public const string Data = "DATA";

    /// <summary>The rows of [Nodes] name no record, and are kept under this one.</summary>
    public const string NodeRecord = "Node";

    public const string RecordHeading = "RECORDNAME";
    public const string NodeHeading = "INTID";

    /// <summary>The name of the model that ships inside the library.</summary>
    public const string BuiltInName = "parkway";

    /// <summary>The rows of [Network] name no node, and are kept under this one.</summary>
    private const int NoNode = 0;

    private readonly Dictionary<(string Section, int Node), UtdfTable> tables = [];

    private UtdfFile(string path) => Path = path;

    public string Path { get; }

    public UtdfTable Settings => Table(Network, NoNode);

    /// <exception cref="InputException">The file cannot be read, or lacks a section.</exception>
    public static UtdfFile Read(string path) => Read(new SourceFile(path));

    /// <inheritdoc cref="Read(string)"/>
    public static UtdfFile Read(SourceFile source)
    {
        var file = new UtdfFile(source.Name);
        foreach (var sheet in SheetsOf(source))
        {
            file.Add(sheet);
        }
        string[] needed = [Links, Lanes, Timeplans, Phases];
        string[] missing = [.. needed.Where(section => !file.NodesIn(section).Any()).Select(name => $"[{name}]")];
        return missing.Length == 0
            ? file
            : throw file.Error(
                $"this is not a combined UTDF file with signal timing, since it has no {Wording.List(missing, "or")} "
                    + "records. Have Synchro write the combined file, with all of its sections."
            );
    }

    /// <summary>Null for text that is not a node's ID.</summary>
    public static int? NodeId(string text) =>
        CountCell.Parse(text) is { Kind: CellKind.Number, Value: >= 1 and <= int.MaxValue } cell
        && double.IsInteger(cell.Value)
            ? (int)cell.Value
            : null;

    public static string Text(double number) => (Math.Round(number, 4) + 0.0).ToString(CultureInfo.InvariantCulture);

    /// <summary>Empty where the section has no rows for the node.</summary>
    public UtdfTable Table(string section, int node) =>
        tables.GetValueOrDefault((section.ToUpperInvariant(), node)) ?? UtdfTable.Empty;

    public IEnumerable<int> NodesIn(string section) =>
        tables.Keys
            .Where(key => key.Section.Equals(section, StringComparison.OrdinalIgnoreCase))
            .Select(key => key.Node)
            .Order();

    public InputException Error(string problem) => InputFile.Error(Path, problem);

    /// <summary>A file that has the built-in model's name comes first.</summary>
    private static IEnumerable<Sheet> SheetsOf(SourceFile source)
    {
        bool hasBuiltInName = source.Name.Equals(BuiltInName, StringComparison.OrdinalIgnoreCase);
        if (hasBuiltInName && !source.IsInMemory && !File.Exists(source.Name))
        {
            source = new SourceFile(source.Name, Encoding.UTF8.GetBytes(BuiltIn.Text($"networks/{BuiltInName}.csv")));
        }

        return Sheet.Open(source);
    }

    private void Add(Sheet sheet)
    {
        string? section = null;
        Dictionary<string, int>? header = null;
        foreach (var row in sheet.Rows)
        {
            if (SynchroRecords.IsSection(row))
            {
                section = row.Filled.First()[1..^1].Trim().ToUpperInvariant();
                header = null;
            }
            else if (section is not null && IsHeader(row))
            {
                header = ColumnsOf(row);
            }
            else if (section is not null && header is not null)
            {
                AddRow(sheet, section, header, row);
            }
        }
    }

    private void AddRow(Sheet sheet, string section, Dictionary<string, int> header, Row row)
    {
        int? node = header.TryGetValue(NodeHeading, out int nodeColumn) ? NodeId(row[nodeColumn]) : NoNode;
        if (node is not { } id)
        {
            return;
        }
        if (!tables.TryGetValue((section, id), out var table))
        {
            table = new UtdfTable();
            tables.Add((section, id), table);
        }
        string record = header.TryGetValue(RecordHeading, out int recordColumn) ? row[recordColumn] : NodeRecord;
        table.Add(record, new UtdfRow(sheet, header, row));
    }

    private static bool IsHeader(Row row) =>
        row.Cells.Any(cell =>
            cell.Equals(RecordHeading, StringComparison.OrdinalIgnoreCase)
            || cell.Equals(NodeHeading, StringComparison.OrdinalIgnoreCase)
        );

    private static Dictionary<string, int> ColumnsOf(Row header)
    {
        Dictionary<string, int> columns = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, heading) in header.Cells.Index())
        {
            columns.TryAdd(heading, index);
        }
        return columns;
    }
}
