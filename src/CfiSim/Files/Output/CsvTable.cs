using System.Globalization;
using CsvHelper;

namespace CfiSim.Files;

/// <summary>Writes a table that is the same to the byte in any locale, and in which text is never a formula.</summary>
internal static class CsvTable
{
    public static void Save(string path, IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows) =>
        AtomicFile.Write(path, stream =>
        {
            using var csv = new CsvWriter(new StreamWriter(stream, leaveOpen: true), CultureInfo.InvariantCulture);
            foreach (var row in rows.Prepend(header))
            {
                foreach (object? cell in row)
                {
                    csv.WriteField(Text(cell));
                }

                csv.NextRecord();
            }
        });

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
