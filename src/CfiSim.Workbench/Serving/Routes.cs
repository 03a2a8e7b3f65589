using System.Text.Json;
using System.Threading.RateLimiting;
using CfiSim.Model;
using CfiSim.Workbench.Opening;
using CfiSim.Workbench.Working;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace CfiSim.Workbench.Serving;

/// <summary>Gives each request to the code that answers it, within the limits, and reports what fails.</summary>
internal sealed class Routes(NamedFiles? files, Action<Exception> reportBug)
{
    private const int MostWaiting = 16;

    // They hold nothing to release, and are shared by every server of the process because its cores are.
    private static readonly ConcurrencyLimiter Requests = Limiter(WorkLimits.RequestsAtOnce);
    private static readonly ConcurrencyLimiter LongJobs = Limiter(1);

    private readonly Evaluation evaluation = new();

    public Task AnswerAsync(HttpContext context)
    {
        if (HttpMethods.IsGet(context.Request.Method))
        {
            return PageFiles.SendAsync(context);
        }

        if (!HttpMethods.IsPost(context.Request.Method) || !context.Request.HasJsonContentType())
        {
            return Reply.RefuseAsync(context, StatusCodes.Status400BadRequest, "The workbench takes POSTs of JSON.");
        }

        var reply = new Reply(context);
        Task Answer<T>(Func<T, CancellationToken, object> answer)
            where T : class =>
            RunAsync<T>(context, isJob: false, (request, stop) => reply.SendAsync(answer(request, stop)));

        switch (context.Request.Path.Value)
        {
            case "/start":
                return Answer<object>((_, _) => Start.Of(files));
            case "/sample":
                return Answer<SampleRequest>((request, _) => new { Work = Samples.Open(request.Name) });
            case "/drop":
                context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize =
                    WorkLimits.DropRequestBytes;
                return Answer<DropRequest>((request, _) => DroppedFiles.Open(request));
            case "/evaluate":
                return RunAsync<EvaluationRequest>(context, isJob: false, (request, cancellation) =>
                    evaluation.RunAsync(request, reply.SendAsync, cancellation));
            case "/job":
                return RunAsync<JobRequest>(context, isJob: true, (request, cancellation) =>
                    Job.RunAsync(request, reply.SendAsync, cancellation));
            case "/report":
                return Answer<ReportRequest>((request, cancellation) =>
                    new { Report = WorkReport.Of(request, cancellation) });
            case "/replace":
                return Answer<ReplaceRequest>((request, _) => Replace(request));
            default:
                return Reply.RefuseAsync(context, StatusCodes.Status404NotFound, "The workbench has no such request.");
        }
    }

    private static ConcurrencyLimiter Limiter(int atOnce) =>
        new(new ConcurrencyLimiterOptions { PermitLimit = atOnce, QueueLimit = MostWaiting });

    private Replacement Replace(ReplaceRequest request)
    {
        if (files is null)
        {
            throw new InputException("No files were named on the command line, so there are none to replace.");
        }

        return files.Replace(WorkChecker.Check(request.Work, mayRetime: false), request.Version, request.IsTrial);
    }

    /// <summary>The work is cancelled when the page stops waiting for it, which a newer edit makes it do.</summary>
    private async Task RunAsync<T>(HttpContext context, bool isJob, Func<T, CancellationToken, Task> answer)
        where T : class
    {
        var longest = isJob ? WorkLimits.JobTime : WorkLimits.RequestTime;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        stop.CancelAfter(longest);
        try
        {
            using var turn = await (isJob ? LongJobs : Requests).AcquireAsync(cancellationToken: stop.Token);
            if (!turn.IsAcquired)
            {
                await Reply.RefuseAsync(context, StatusCodes.Status429TooManyRequests, "The workbench is too busy.");
            }
            else if (await ReadAsync<T>(context) is { } request)
            {
                await answer(request, stop.Token);
            }
        }
        catch (Exception e)
        {
            if (!context.RequestAborted.IsCancellationRequested)
            {
                await new Reply(context).SendAsync(new { Faults = FaultsOf(e, longest) });
            }
        }
    }

    /// <summary>Null once a request that cannot be read has been refused.</summary>
    private static async Task<T?> ReadAsync<T>(HttpContext context)
        where T : class
    {
        try
        {
            var request = await JsonSerializer.DeserializeAsync<T>(context.Request.Body, Reply.Json);
            return request ?? throw new JsonException("The request is null.");
        }
        catch (BadHttpRequestException e)
        {
            await Reply.RefuseAsync(context, e.StatusCode, e.Message);
        }
        catch (JsonException e)
        {
            await Reply.RefuseAsync(context, StatusCodes.Status400BadRequest, e.Message);
        }

        return null;
    }

    private IReadOnlyList<WorkFault> FaultsOf(Exception exception, TimeSpan longest)
    {
        switch (exception)
        {
            case AggregateException { InnerException: { } cause }:
                return FaultsOf(cause, longest);
            case RefusedWorkException refusal:
                return refusal.Faults;
            case InputException:
                return [WorkFault.General(exception.Message)];
            case OperationCanceledException:
                string problem = $"This took longer than the workbench's limit of {(int)longest.TotalMinutes} minutes.";
                return [WorkFault.General($"{problem} Save the files, and use the command line.")];
            default:
                reportBug(exception);
                return [WorkFault.General("CfiSim failed at this. The window where cfisim serve runs has the cause.")];
        }
    }

    private sealed record SampleRequest(string Name);

    private sealed record ReplaceRequest(Work Work, string Version, bool IsTrial);
}
