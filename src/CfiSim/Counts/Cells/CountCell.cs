using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace CfiSim.Counts;

internal enum CellKind : byte
{
    /// <summary>Anything that is not a count.</summary>
    Text,
    Number,

    /// <summary>Empty or a dash, which people use both for zero and for no count.</summary>
    Blank,

    /// <summary>A star or "n/a".</summary>
    Uncounted,
}

/// <summary>What a cell says as a count.</summary>
/// <param name="Kind">Only a number has a value.</param>
/// <param name="Value">With an unsure mark read as separating thousands.</param>
/// <param name="Mark">The point or comma that is, or may be, the decimal mark.</param>
/// <param name="IsUnsure">Whether the mark may as well separate thousands, as in 1.234.</param>
[StructLayout(LayoutKind.Auto)]
internal readonly partial record struct CountCell(
    CellKind Kind,
    double Value = 0,
    char Mark = default,
    bool IsUnsure = false
)
{
    public static bool IsNumber(string cell) => Parse(cell).Kind == CellKind.Number;

    public static CountCell Parse(string cell)
    {
        if (int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out int whole))
        {
            return new(CellKind.Number, whole);
        }

        if (cell is "" or "-" or "--" or "–" or "—")
        {
            return new(CellKind.Blank);
        }

        if (char.IsLetter(cell[0]) || (!char.IsAsciiDigit(cell[^1]) && cell[^1] != '.'))
        {
            bool uncounted =
                cell.AsSpan().Trim('*').IsEmpty || cell.ToUpperInvariant() is "NA" or "N/A" or "NULL" or "X";
            return new(uncounted ? CellKind.Uncounted : CellKind.Text);
        }

        if (Grouped().Match(cell) is { Success: true } grouped)
        {
            char group = grouped.Groups["group"].Value[0];
            double value = Number(cell.Replace(group.ToString(), "", StringComparison.Ordinal));
            return grouped.Groups["mark"] is { Success: true } mark ? new(CellKind.Number, value, mark.Value[0])
                : group is '.' or ',' && cell.Count(c => c == group) == 1
                    ? new(CellKind.Number, value, group, IsUnsure: true)
                : new(CellKind.Number, value);
        }

        return Plain().IsMatch(cell)
            ? new(CellKind.Number, Number(cell), cell.FirstOrDefault(c => c is '.' or ','))
            : default;
    }

    private static double Number(string text) =>
        double.Parse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture) + 0.0;

    /// <summary>With thousands set apart, as in "1,200" and "1 200,5".</summary>
    [GeneratedRegex(
        @"^[+-]?[1-9][0-9]{0,2}(?<group>[.,' ’])[0-9]{3}(\k<group>[0-9]{3})*((?!\k<group>)(?<mark>[.,])[0-9]+)?$"
    )]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[+-]?([0-9]+([.,][0-9]+|\.)?|\.[0-9]+)([eE][+-]?[0-9]{1,3})?$")]
    private static partial Regex Plain();
}
