using System.Globalization;
using System.IO.Compression;
using System.Xml.Linq;

namespace CfiSim.Tests.Support;

/// <summary>Saves comma-separated rows as a spreadsheet would: numbers, dates and times become cells of their own types.</summary>
internal static class Xlsx
{
    private const string Schemas = "http://schemas.openxmlformats.org/";
    private static readonly XNamespace Main = Schemas + "spreadsheetml/2006/main",
        Package = Schemas + "package/2006/relationships";
    private static readonly XNamespace Office = Schemas + "officeDocument/2006/relationships";

    /// <summary>A sheet whose name starts with a dot is hidden, and a tilde in a cell is a line break.</summary>
    public static byte[] Of(params (string Name, string Csv)[] sheets) => Zip(Parts(sheets));

    public static Dictionary<string, string> Parts(params (string Name, string Csv)[] sheets)
    {
        static XElement Element(XName name, params (XName Name, object Value)[] attributes) =>
            new(name, attributes.Select(a => new XAttribute(a.Name, a.Value)));
        Dictionary<string, XElement> parts = new()
        {
            ["xl/workbook.xml"] = new(
                Main + "workbook",
                new XElement(
                    Main + "sheets",
                    sheets.Select(
                        (sheet, i) =>
                            Element(
                                Main + "sheet",
                                ("name", sheet.Name),
                                ("sheetId", i + 1),
                                ("state", sheet.Name[0] == '.' ? "hidden" : "visible"),
                                (Office + "id", $"r{i}")
                            )
                    )
                )
            ),
            ["xl/_rels/workbook.xml.rels"] = new(
                Package + "Relationships",
                sheets.Select(
                    (_, i) =>
                        Element(
                            Package + "Relationship",
                            ("Id", $"r{i}"),
                            ("Type", Office.NamespaceName + "/worksheet"),
                            ("Target", $"worksheets/sheet{i}.xml")
                        )
                )
            ),

            // The built-in formats: general, date, time, date and time.
            ["xl/styles.xml"] = new(
                Main + "styleSheet",
                new XElement(
                    Main + "cellXfs",
                    new[] { 0, 14, 18, 22 }.Select(id => Element(Main + "xf", ("numFmtId", id), ("xfId", 0), ("applyNumberFormat", 1)))
                )
            ),
        };
        foreach (var (i, sheet) in sheets.Index())
        {
            var rows = sheet
                .Csv.Split('\n')
                .Select(
                    (line, r) =>
                        new XElement(
                            Main + "row",
                            new XAttribute("r", r + 1),
                            line.Split(',')
                                .Select(
                                    (text, c) =>
                                        text.Length == 0
                                            ? null
                                            : Cell(text, $"{(c < 26 ? "" : $"{(char)('@' + c / 26)}")}{(char)('A' + c % 26)}{r + 1}")
                                )
                        )
                );
            parts[$"xl/worksheets/sheet{i}.xml"] = new(Main + "worksheet", new XElement(Main + "sheetData", rows));
        }

        return parts.ToDictionary(part => part.Key, part => part.Value.ToString(SaveOptions.DisableFormatting));
    }

    public static byte[] Zip(Dictionary<string, string> parts)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in parts)
            {
                var entry = zip.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2026, 1, 1);
                using var writer = new StreamWriter(entry.Open());
                writer.Write(xml);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>One sheet as the bare records of Excel 2, the oldest .xls.</summary>
    public static byte[] OldXls(string csv)
    {
        List<byte> bytes = [];
        void Record(byte id, params byte[] data) => bytes.AddRange([id, 0, (byte)data.Length, 0, .. data]);
        Record(9, 2, 0, 0x10, 0);
        foreach (var (r, line) in csv.Split('\n').Index())
        {
            foreach (var (c, text) in line.Split(',').Index().Where(cell => cell.Item.Length > 0))
            {
                bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
                byte[] value = isNumber ? BitConverter.GetBytes(number) : [(byte)text.Length, .. text.Select(letter => (byte)letter)];
                Record(isNumber ? (byte)3 : (byte)4, [(byte)r, (byte)(r >> 8), (byte)c, 0, 0, 0, 0, .. value]);
            }
        }

        Record(10);
        return [.. bytes];
    }

    private static XElement Cell(string text, string reference)
    {
        XElement Value(int style, double value) =>
            new(Main + "c", new XAttribute("r", reference), new XAttribute("s", style), new XElement(Main + "v", value));
        var culture = CultureInfo.InvariantCulture;
        return double.TryParse(text, NumberStyles.Float, culture, out double number) ? Value(0, number)
            : TimeOnly.TryParseExact(text, ["H:mm", "h:mm tt"], culture, default, out var time) ? Value(2, time.ToTimeSpan().TotalDays)
            : DateTime.TryParseExact(text, ["yyyy-MM-dd", "yyyy-MM-dd HH:mm"], culture, default, out var date)
                ? Value(text.Length > 10 ? 3 : 1, date.ToOADate())
            : new(
                Main + "c",
                new XAttribute("r", reference),
                new XAttribute("t", "inlineStr"),
                new XElement(Main + "is", new XElement(Main + "t", text.Replace('~', '\n')))
            );
    }
}
