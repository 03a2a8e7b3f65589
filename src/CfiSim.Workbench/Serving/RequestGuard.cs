using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace CfiSim.Workbench.Serving;

/// <summary>Lets in only the page that the printed address opens.</summary>
internal sealed class RequestGuard
{
    /// <summary>The report's markup has style attributes. Nothing may be loaded from elsewhere.</summary>
    private const string ContentPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; connect-src 'self'; "
        + "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    /// <summary>
    /// The first part of every path. It is not kept in a cookie, since a browser sends those to every port.
    /// </summary>
    public string Token { get; } = RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <summary>Passes a request on without its token, or refuses it.</summary>
    public async Task CheckAsync(HttpContext context, RequestDelegate next)
    {
        var (request, response) = (context.Request, context.Response);
        response.Headers.ContentSecurityPolicy = ContentPolicy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";
        response.Headers["Referrer-Policy"] = "same-origin";
        if (ProblemWith(context) is { } problem)
        {
            await Reply.RefuseAsync(context, StatusCodes.Status403Forbidden, problem);
            return;
        }

        string rest = request.Path.Value![(1 + Token.Length)..];
        if (rest.Length == 0)
        {
            // The page's links are relative to the slash.
            response.Redirect($"/{Token}/");
            return;
        }

        request.Path = new PathString(rest);
        await next(context);
    }

    private string? ProblemWith(HttpContext context)
    {
        // Another site can point its own name at this machine, but it cannot change the name that the browser sends.
        var host = context.Request.Host;
        if (host.Host is not ("127.0.0.1" or "localhost") || (host.Port ?? 80) != context.Connection.LocalPort)
        {
            return "The workbench answers only to the address that cfisim serve printed.";
        }

        var origin = context.Request.Headers.Origin;
        if (origin.Count > 0 && origin != $"http://{host}")
        {
            return "The workbench answers only to its own page.";
        }

        string given = context.Request.Path.Value?.Split('/').ElementAtOrDefault(1) ?? "";
        return CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(Token))
            ? null
            : "Open the whole address that cfisim serve printed. It is new each time that the workbench starts.";
    }
}
