using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using CfiSim.Input;

namespace CfiSim.Files;

/// <summary>
/// What networks, plans and studies have in common: JSON with comments and trailing commas, and a "format".
/// </summary>
internal static class JsonFile
{
    public const int MaxMegabytes = 4;

    public const int MaxDepth = 16;

    /// <summary>
    /// The document's object, with its format and its keys checked. "format" and "$schema" need not be among the keys.
    /// </summary>
    public static JsonEntry Load(string path, int format, params IReadOnlyCollection<string> keys) =>
        Load(path, format, new JsonKeys(["format", .. keys, "$schema"], []));

    /// <summary>The same for a file that may be in any format from 1 to the latest.</summary>
    public static JsonEntry Load(string path, int latestFormat, JsonKeys keys) =>
        Load(new SourceFile(path), latestFormat, keys);

    public static JsonEntry Load(SourceFile file, int latestFormat, JsonKeys keys) =>
        Parse(TextDecoder.Decode(file.Read(MaxMegabytes)), file.Name, latestFormat, keys);

    public static JsonEntry Parse(string text, string path, int latestFormat, JsonKeys keys)
    {
        int[] formats = [.. Enumerable.Range(1, latestFormat)];
        string format = Model.Wording.List(formats, "or");
        text = text.TrimStart('\uFEFF');
        if (string.IsNullOrWhiteSpace(text))
        {
            throw InputFile.Error(path, $"the file is empty; it must be a JSON object with \"format\": {format}.");
        }

        var root = new Parser(path, Encoding.UTF8.GetBytes(text.Replace("\r\n", "\n").Replace('\r', '\n'))).Document();

        // The format comes first, since a newer one will have keys that this version does not know.
        if (root["format"] is { } version && !formats.Any(known => version.Is(known)))
        {
            throw version.Expected(
                version.Token == JsonTokenType.Number
                    ? $"{format}, which this version of CfiSim reads. A newer format needs a newer CfiSim"
                    : $"the number {format}"
            );
        }

        keys.Check(root, root["format"] is null ? latestFormat : FormatOf(root));
        root.Required("format", $"\"format\": {format}");
        return root;
    }

    /// <summary>The format of a document that has been loaded.</summary>
    public static int FormatOf(JsonEntry root) => root["format"]!.Whole(1, int.MaxValue);

    /// <summary>An indented document that is the same on every platform.</summary>
    public static string Write(Action<Utf8JsonWriter> write)
    {
        using var bytes = new MemoryStream();
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var writer = new Utf8JsonWriter(bytes, options))
        {
            write(writer);
        }

        return Encoding.UTF8.GetString(bytes.ToArray()) + "\n";
    }

    /// <summary>An enum's value as files spell it, as in "bypass-yield".</summary>
    public static string Word<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    private sealed class Parser(string path, byte[] bytes)
    {
        private int line = 1;
        private int bytesCounted;

        public JsonEntry Document()
        {
            var reader = new Utf8JsonReader(
                bytes,
                new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            try
            {
                if (!reader.Read())
                {
                    throw InputFile.Error(path, "the file has nothing but comments; it must be a JSON object.");
                }

                var root = Value(ref reader, null, "", LineOf(reader));
                reader.Read();
                return root;
            }
            catch (JsonException e)
            {
                throw Malformed(e.LineNumber ?? 0, e.BytePositionInLine ?? 0);
            }
            catch (InvalidOperationException)
            {
                const string Problem = "a \\u escape is half of a character; type the character itself.";
                throw InputFile.Error(path, LineOf(reader), Problem);
            }
        }

        private JsonEntry Value(ref Utf8JsonReader reader, JsonEntry? parent, string key, int keyLine)
        {
            if (reader.CurrentDepth > MaxDepth)
            {
                throw InputFile.Error(path, keyLine, $"brackets are nested deeper than the limit of {MaxDepth}.");
            }

            string raw = reader.TokenType == JsonTokenType.String
                ? reader.GetString()!
                : Encoding.UTF8.GetString(reader.ValueSpan);
            var entry = new JsonEntry(path, keyLine, key, parent, reader.TokenType, raw);
            if (entry.Token == JsonTokenType.StartArray)
            {
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    entry.Children.Add(Value(ref reader, entry, $"[{entry.Children.Count}]", LineOf(reader)));
                }
            }
            else if (entry.Token == JsonTokenType.StartObject)
            {
                ReadMembers(ref reader, entry);
            }

            return entry;
        }

        private void ReadMembers(ref Utf8JsonReader reader, JsonEntry entry)
        {
            Dictionary<string, JsonEntry> seen = new(StringComparer.OrdinalIgnoreCase);
            while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
            {
                var (key, keyLine) = (reader.GetString()!.Trim(), LineOf(reader));
                reader.Read();
                var member = Value(ref reader, entry, key, keyLine);
                if (!seen.TryAdd(key, member))
                {
                    throw member.Error(
                        $"{member.Path} is given twice, as {seen[key].Shown} on line {seen[key].Line} "
                            + $"and as {member.Shown} here; keep one."
                    );
                }

                entry.Children.Add(member);
            }
        }

        private int LineOf(in Utf8JsonReader reader)
        {
            line += bytes.AsSpan(bytesCounted..(int)reader.TokenStartIndex).Count((byte)'\n');
            bytesCounted = (int)reader.TokenStartIndex;
            return line;
        }

        /// <summary>The library's own message is written for programmers, and counts lines from zero.</summary>
        private Model.InputException Malformed(long lineIndex, long column)
        {
            var rest = bytes.AsSpan();
            for (long i = 0; i < lineIndex; i++)
            {
                rest = rest[(rest.IndexOf((byte)'\n') + 1)..];
            }

            rest = rest[(int)Math.Min(column, rest.Length)..];
            string found = Encoding.UTF8.GetString(rest).Split('\n', 2)[0].Trim();
            string where =
                found.Length > 0 ? $"at {SafeText.Quote(found)}"
                : rest.IsEmpty ? "at the end of the file"
                : "at the end of the line";
            return InputFile.Error(
                path,
                lineIndex + 1,
                $"this is not valid JSON {where}. Look for a missing comma or bracket, "
                    + "a decimal comma, a single backslash, or text that is not in straight double quotes."
            );
        }
    }
}
