using System.Globalization;

namespace CfiSim.Reports;

/// <summary>A site's name where a drawing has little room. Tables and headings give it whole.</summary>
internal static class SiteLabel
{
    private const int MostLetters = 26;

    /// <summary>A long name loses its middle, since those along one road often begin or end alike.</summary>
    public static string Of(string name)
    {
        const int Kept = MostLetters / 2 - 1;
        var letters = new StringInfo(name);
        int length = letters.LengthInTextElements;
        return length <= MostLetters
            ? name
            : $"{letters.SubstringByTextElements(0, Kept)}…{letters.SubstringByTextElements(length - Kept)}";
    }
}
