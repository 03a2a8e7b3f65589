using System.Globalization;
using System.Text;

namespace CfiSim.Tests.Support;

/// <summary>The ways in which people's computers change a file without changing what it says.</summary>
internal static class SavedForms
{
    public static IEnumerable<byte[]> Of(string text)
    {
        Encoding[] encodings =
        [
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            CodePagesEncodingProvider.Instance.GetEncoding(1252),
        ];
        return from encoding in encodings
               from lineEnd in (string[])["\n", "\r\n", "\r"]
               from mark in (byte[][])
                   [
                       [],
                    encoding.GetPreamble(),
                ]
               select (byte[])[.. mark, .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))];
    }

    public static void InCulture(string name, Action action)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(name);
        try
        {
            action();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
