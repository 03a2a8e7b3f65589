using System.Text;
using CfiSim.Reports;
using Microsoft.AspNetCore.Http;

namespace CfiSim.Workbench.Serving;

/// <summary>The page's own files, and those that it shares with the report. All are built in.</summary>
internal static class PageFiles
{
    public static async Task SendAsync(HttpContext context)
    {
        string name = context.Request.Path == "/" ? "index.html" : context.Request.Path.Value![1..];
        byte[]? content = ReportParts.Assets.TryGetValue(name, out string? text)
            ? Encoding.UTF8.GetBytes(text)
            : Resources.Bytes($"page/{name}");
        if (content is null)
        {
            await Reply.RefuseAsync(context, StatusCodes.Status404NotFound, "The workbench has no such page.");
            return;
        }

        context.Response.ContentType = Path.GetExtension(name) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            _ => "text/javascript; charset=utf-8",
        };
        await context.Response.Body.WriteAsync(content);
    }
}
