using System.Text;
using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Counts;

/// <summary>A row that is not empty, with its cells trimmed.</summary>
internal readonly record struct Row(int Line, string[] Cells)
{
    /// <summary>Empty for a column that the row or the table does not have.</summary>
    public string this[int column] => (uint)column < (uint)Cells.Length ? Cells[column] : "";

    public IEnumerable<string> Filled => Cells.Where(cell => cell.Length > 0);

    public IEnumerable<double> Numbers =>
        Cells.Select(CountCell.Parse).Where(cell => cell.Kind == CellKind.Number).Select(cell => cell.Value);
}

internal static class Lookahead
{
    /// <summary>Gives each row while the queue holds up to that many of the rows after it.</summary>
    public static IEnumerable<Row> WithLookahead(this IEnumerable<Row> rows, Queue<Row> ahead, int count)
    {
        foreach (var row in rows)
        {
            ahead.Enqueue(row);
            if (ahead.Count > count)
            {
                yield return ahead.Dequeue();
            }
        }

        while (ahead.TryDequeue(out var row))
        {
            yield return row;
        }
    }
}

/// <summary>A text file or one sheet of a workbook, as rows of text that can be read once.</summary>
internal sealed class Sheet(string path, IEnumerable<Row> rows)
{
    public IEnumerable<Row> Rows => rows;

    /// <summary>Null for a text file.</summary>
    public string? Name { get; init; }

    /// <summary>Null for a workbook.</summary>
    public char? Separator { get; init; }

    public bool IsHidden { get; init; }

    /// <summary>Goes by what is in the file, since exports often carry the wrong extension.</summary>
    public static IEnumerable<Sheet> Open(SourceFile file)
    {
        string path = file.Name;
        var bytes = !file.IsInMemory && BuiltIn.NetworkNamed(path) is { } name
            ? Encoding.UTF8.GetBytes(BuiltIn.Text($"networks/{name}.csv"))
            : file.Read(CountLimits.Megabytes);
        return Workbook.Is(bytes) ? Workbook.Sheets(path, bytes) : [DelimitedText.Open(path, bytes)];
    }

    /// <summary>
    /// A cell without its padding, wide digits, or the ="0715" and '0715 that keep a spreadsheet from dropping zeros.
    /// </summary>
    public static string Tidy(string cell)
    {
        if (!Ascii.IsValid(cell))
        {
            cell = string.Concat(
                cell.Where(c => c is not ('\uFEFF' or '\u200B' or '\u200E'))
                    .Select(c =>
                        c is >= '\uFF01' and <= '\uFF5E' ? (char)(c - 0xFEE0)
                        : c is '\u00A0' or '\u202F' or '\u2009' ? ' '
                        : c
                    )
            );
        }

        return cell.Trim() switch
        {
            ['=', '"', .. var inner, '"'] => inner.Trim(),
            ['\'', >= '0' and <= '9', ..] and var marked => marked[1..],
            ['\u001A'] => "",
            var plain => plain,
        };
    }

    public string Place(int line) => Name is null ? $"line {line}" : $"sheet {SafeText.Quote(Name)}, row {line}";

    public InputException Error(int line, string problem) => InputFile.Error($"{path}, {Place(line)}", problem);
}
