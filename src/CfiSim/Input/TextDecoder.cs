using System.Text;
using System.Text.Unicode;

namespace CfiSim.Input;

/// <summary>Reads text in whichever encoding an editor or a spreadsheet saved it.</summary>
internal static class TextDecoder
{
    /// <summary>The text, without byte-order marks or the end-of-file mark of DOS.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        EncodingOf(bytes).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\0', '\u001A');

    /// <summary>For text too long to hold twice. The marks are left in.</summary>
    public static StreamReader Open(ArraySegment<byte> bytes)
    {
        var stream = new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count);
        return new StreamReader(stream, EncodingOf(bytes), detectEncodingFromByteOrderMarks: false, 1 << 14);
    }

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ when IsUtf16(bytes, highByte: 1) => Encoding.Unicode,
            _ when IsUtf16(bytes, highByte: 0) => Encoding.BigEndianUnicode,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };

    /// <summary>Digits, punctuation and Latin letters all have a high byte of zero.</summary>
    private static bool IsUtf16(ReadOnlySpan<byte> bytes, int highByte)
    {
        int pairs = Math.Min(bytes.Length, 4096) / 2;
        int latin = 0;
        for (int i = 0; i < pairs; i++)
        {
            latin += bytes[2 * i + highByte] == 0 && bytes[2 * i + 1 - highByte] != 0 ? 1 : 0;
        }

        return latin * 3 > pairs;
    }
}
