using System.Globalization;
using System.IO.Compression;
using System.Text;
using CfiSim.Input;
using CfiSim.Model;
using ExcelDataReader;

namespace CfiSim.Counts;

/// <summary>
/// An .xls or .xlsx file, with its numbers, dates and times turned into text that can be read in only one way.
/// </summary>
internal static class Workbook
{
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>A zip archive, a compound document, or the bare records that old counting programs write.</summary>
    public static bool Is(ReadOnlySpan<byte> bytes) =>
        bytes
            is [(byte)'P', (byte)'K', 3, 4, ..]
                or [0xD0, 0xCF, 0x11, 0xE0, ..]
                or [9, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, 0 or 2 or 7, ..];

    public static IEnumerable<Sheet> Sheets(string path, ArraySegment<byte> bytes)
    {
        using var stream = new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false);
        bool isZip = bytes[0] == 'P';
        if (isZip && Guard(path, () => UnpackedSize(stream)) > (double)CountLimits.Megabytes * InputFile.Megabyte)
        {
            throw InputFile.Error(path, $"the workbook unpacks to more than the limit of {CountLimits.Megabytes} MB.");
        }

        stream.Position = 0;
        using var reader = Guard(path, () => ExcelReaderFactory.CreateReader(stream));
        long cells = 0;
        do
        {
            cells += (long)reader.RowCount * Math.Max(reader.FieldCount, 10);
            if (cells > CountLimits.SheetCells)
            {
                throw InputFile.Error(
                    path,
                    $"with sheet {SafeText.Quote(reader.Name ?? "")}, of {reader.RowCount} rows and "
                        + $"{reader.FieldCount} columns, the workbook passes the limit of {CountLimits.SheetCells} "
                        + "cells. Delete what lies beyond the table."
                );
            }

            bool hidden = reader.VisibleState is "hidden" or "veryhidden";
            yield return new Sheet(path, Rows(path, reader)) { Name = reader.Name ?? "", IsHidden = hidden };
        } while (Guard(path, reader.NextResult));
    }

    private static double UnpackedSize(Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        return archive.Entries.Sum(entry => Math.Abs((double)entry.Length));
    }

    private static IEnumerable<Row> Rows(string path, IExcelDataReader reader)
    {
        string[]? Next() =>
            reader.Read()
                ?
                [
                    .. Enumerable
                        .Range(0, Math.Min(reader.FieldCount, CountLimits.Columns))
                        .Select(i => Text(reader, i)),
                ]
                : null;
        for (int line = 1; Guard(path, Next) is { } cells; line++)
        {
            if (cells.Any(cell => cell.Length > 0))
            {
                yield return new Row(line, cells);
            }
        }
    }

    private static string Text(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            // Four decimals at least, so that the point is never taken for a separator of thousands.
            double number when !double.IsInteger(number) => number.ToString(
                "0.0000#########",
                CultureInfo.InvariantCulture
            ),
            DateTime { Year: < 9999 } time => Text(time.AddMilliseconds(500)),
            TimeSpan { TotalDays: >= 0 and < 1e5 } time => Text(DateTime.MinValue.Add(time).AddMilliseconds(500)),
            var value => Sheet.Tidy(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };

    /// <summary>A time without a date falls on the first days of the workbook's calendar, in 1900 or 1904.</summary>
    private static string Text(DateTime time) =>
        time.ToString(
            time.Year < 1905 ? "HH:mm:ss"
                : time.TimeOfDay.TotalSeconds < 1 ? "yyyy-MM-dd"
                : "yyyy-MM-dd HH:mm:ss",
            CultureInfo.InvariantCulture
        );

    /// <summary>A damaged workbook can fail inside the library with an exception of any type.</summary>
    private static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not (InputException or OutOfMemoryException))
        {
            throw InputFile.Error(
                path,
                "the workbook is damaged, has a password, or is not an .xls or .xlsx file. Save it again as "
                    + ".xlsx or CSV.",
                e
            );
        }
    }
}
