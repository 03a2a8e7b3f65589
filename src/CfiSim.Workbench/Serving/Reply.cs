using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;

namespace CfiSim.Workbench.Serving;

/// <summary>An answer to the page: a JSON object on each line, sent as soon as it is known.</summary>
internal sealed class Reply(HttpContext context)
{
    /// <summary>Of requests and replies alike. A request that lacks a value is refused as it is read.</summary>
    public static JsonSerializerOptions Json { get; } =
        new(JsonSerializerDefaults.Web)
        {
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            AllowDuplicateProperties = false,
            NumberHandling = JsonNumberHandling.Strict,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
        };

    /// <summary>For a request that the page would never make, or that is beyond a limit on its size.</summary>
    public static async Task RefuseAsync(HttpContext context, int status, string reason)
    {
        context.Response.StatusCode = status;
        context.Response.ContentType = "text/plain; charset=utf-8";
        await context.Response.WriteAsync(reason);
    }

    public async Task SendAsync(object line)
    {
        var response = context.Response;
        if (!response.HasStarted)
        {
            response.ContentType = "application/x-ndjson";
        }

        await JsonSerializer.SerializeAsync(response.Body, line, Json);
        await response.WriteAsync("\n");
    }
}
