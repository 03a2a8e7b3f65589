using System.Globalization;
using System.Text;
using CfiSim.Input;
using CsvHelper;

namespace CfiSim.Files;

/// <summary>Writes a table that is the same to the byte in any locale, and in which text is never a formula.</summary>
internal static class CsvTable
{
    /// <summary>
    /// Excel reads UTF-8 only after a byte-order mark, so a table gets one unless it is all ASCII.
    /// The rows may be enumerated twice.
    /// </summary>
    public static void Save(string path, IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows) =>
        AtomicFile.Write(path, stream => Write(stream, rows.Prepend(header)));

    private static void Write(Stream stream, IEnumerable<IEnumerable<object?>> rows)
    {
        // A study's table is too long to hold in memory. It is written as ASCII, and begun again if it is not.
        if (stream.CanSeek)
        {
            long start = stream.Position;
            if (WriteRows(stream, rows, asciiOnly: true))
            {
                return;
            }

            stream.Position = start;
        }

        if (stream.CanSeek || !WriteRows(Stream.Null, rows, asciiOnly: true))
        {
            stream.Write(Encoding.UTF8.Preamble);
        }

        WriteRows(stream, rows, asciiOnly: false);
    }

    /// <summary>Returns false if it stopped at a cell that is not ASCII.</summary>
    private static bool WriteRows(Stream stream, IEnumerable<IEnumerable<object?>> rows, bool asciiOnly)
    {
        using var csv = new CsvWriter(new StreamWriter(stream, leaveOpen: true), CultureInfo.InvariantCulture);
        foreach (var row in rows)
        {
            foreach (object? cell in row)
            {
                string? text = Text(cell);
                if (asciiOnly && !Ascii.IsValid(text))
                {
                    return false;
                }

                csv.WriteField(text);
            }

            csv.NextRecord();
        }

        return true;
    }

    private static string? Text(object? cell) =>
        cell switch
        {
            double number => double.IsFinite(number)
                ? (Math.Round(number, 6) + 0.0).ToString("0.######", CultureInfo.InvariantCulture)
                : "",
            string text => SafeText.ForCell(text),
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
        };
}
