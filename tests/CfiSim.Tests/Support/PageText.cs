using System.Net;
using System.Text.RegularExpressions;

namespace CfiSim.Tests.Support;

/// <summary>The words of a page that a reader can come to see or hear, without a browser.</summary>
internal static class PageText
{
    /// <summary>Its text, its labels for screen readers, and the names that its script puts on the map.</summary>
    public static string Of(string html)
    {
        var hidden = Regex.Matches(html, "aria-label=\"([^\"]*)\"|\"name\":\"([^\"]*)\"")
            .Select(match => match.Groups[1].Value + match.Groups[2].Value);
        string body = Regex.Replace(html, "<(script|style).*?</\\1>", "", RegexOptions.Singleline);
        string words = string.Join(' ', hidden.Prepend(Regex.Replace(body, "<[^>]*>", " ")));
        return Regex.Replace(WebUtility.HtmlDecode(words), @"\s+", " ");
    }
}
