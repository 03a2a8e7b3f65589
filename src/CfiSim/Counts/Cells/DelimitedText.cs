using System.Globalization;
using CfiSim.Input;
using CsvHelper;
using CsvHelper.Configuration;

namespace CfiSim.Counts;

/// <summary>Text whose cells are separated by commas, semicolons, tabs or bars.</summary>
internal static class DelimitedText
{
    private const int SampleBytes = 1 << 15;

    public static Sheet Open(string path, ArraySegment<byte> bytes)
    {
        string sample = TextDecoder.Decode(bytes[..Math.Min(bytes.Count, SampleBytes)]);
        if (sample.Contains('\0', StringComparison.Ordinal) || sample.StartsWith("%PDF", StringComparison.Ordinal))
        {
            throw InputFile.Error(
                path,
                "this is neither text nor a workbook. Counts are read from CSV, tab-separated text, .xls and .xlsx."
            );
        }

        char separator = SeparatorOf(sample);
        return new Sheet(path, Rows(path, bytes, separator)) { Separator = separator };
    }

    /// <summary>
    /// The one that cuts out the most numbers and known names. Counting the marks themselves would be fooled by decimal
    /// commas.
    /// </summary>
    private static char SeparatorOf(string sample)
    {
        string[] lines = [.. sample.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Take(100)];
        static bool MakesSense(string cell) =>
            CountCell.Parse(cell) is { Kind: CellKind.Number }
            || Label.Of(cell) is { IsUnderstood: true, Turn: not null }
            || Roles.Of(cell) != Role.None;
        int Score(char separator) =>
            lines
                .Where(line => line.Contains(separator, StringComparison.Ordinal))
                .Sum(line => line.Split(separator).Count(cell => MakesSense(Sheet.Tidy(cell).Trim('"'))));

        // A single column has no separator, and its "1,200" or "12,5" must not be taken for two cells without notice.
        return ",;\t|".MaxBy(Score);
    }

    private static IEnumerable<Row> Rows(string path, ArraySegment<byte> bytes, char separator)
    {
        int line = 1;
        using var text = new RowLengthLimiter(TextDecoder.Open(bytes), () =>
            InputFile.Error(
                path,
                line,
                $"the row is longer than the limit of {CountLimits.RowCharacters} characters. Is a quotation "
                    + "mark left open?"
            )
        );
        using var parser = new CsvParser(
            text,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = separator.ToString(),
                TrimOptions = TrimOptions.Trim,
                IgnoreBlankLines = false,
                ExceptionMessagesContainRawData = false,
                BadDataFound = bad =>
                {
                    if (bad.Field.AsSpan().ContainsAny('\r', '\n'))
                    {
                        throw InputFile.Error(
                            path,
                            line,
                            $"a quotation mark is left open at {SafeText.Quote(bad.Field)}; close or remove it."
                        );
                    }
                },
            }
        );
        for (; parser.Read(); line = parser.RawRow + 1)
        {
            text.BeginRow();
            string[] cells = new string[Math.Min(parser.Count, CountLimits.Columns)];
            bool filled = false;
            for (int i = 0; i < parser.Count; i++)
            {
                string cell = Sheet.Tidy(parser[i]);
                filled |= cell.Length > 0;
                if (i < cells.Length)
                {
                    cells[i] = cell;
                }
                else if (cell.Length > 0)
                {
                    throw InputFile.Error(
                        path,
                        line,
                        $"the row has more than the limit of {CountLimits.Columns} columns."
                    );
                }
            }

            if (filled)
            {
                yield return new Row(line, cells);
            }
        }
    }

    /// <summary>Stops the parser from gathering a whole file into one row.</summary>
    private sealed class RowLengthLimiter(TextReader inner, Func<Exception> tooLong) : TextReader
    {
        private int charactersInRow;

        public void BeginRow() => charactersInRow = 0;

        public override int Read(char[] buffer, int index, int count)
        {
            if (charactersInRow > CountLimits.RowCharacters)
            {
                throw tooLong();
            }

            int read = inner.Read(buffer, index, count);
            charactersInRow += read;
            return read;
        }
    }
}
