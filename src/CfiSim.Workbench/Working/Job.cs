using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Timing;
using static System.FormattableString;

namespace CfiSim.Workbench.Working;

/// <summary>Each is the command of the same name.</summary>
internal enum JobKind
{
    Optimize,
    Size,
    Alternatives,
}

/// <param name="Work">What the job starts from.</param>
/// <param name="Kind">Which job.</param>
/// <param name="Replications">Of the results that it reports.</param>
/// <param name="Cycle">In seconds; null leaves it to the network.</param>
/// <param name="Method">Of an optimization.</param>
/// <param name="Control">Likewise.</param>
/// <param name="FixCrossovers">Whether a sizing leaves the crossovers where they are.</param>
internal sealed record JobRequest(
    Work Work,
    JobKind Kind,
    double Replications,
    int? Cycle,
    TimingMethod Method,
    ControlKind Control,
    bool FixCrossovers
);

/// <summary>Something that a job found, which the user may go on with.</summary>
/// <param name="Name">As the command line calls it, such as "refined" or "full".</param>
/// <param name="Work">With its site and plan.</param>
/// <param name="IsRecommended">Whether the job's answer is this one.</param>
internal sealed record JobChoice(string Name, Work Work, bool IsRecommended);

/// <summary>A long call of the library. It sends its progress until it can send its answer.</summary>
internal sealed class Job(JobRequest request, CheckedWork work, CancellationToken cancellation) : IProgress<double>
{
    private static readonly TimeSpan BetweenReports = TimeSpan.FromMilliseconds(200);

    private readonly int replications = (int)request.Replications;
    private double done;

    private string[] CycleOption => request.Cycle is { } cycle ? ["--cycle", Invariant($"{cycle}")] : [];

    public static async Task RunAsync(JobRequest request, Func<object, Task> send, CancellationToken cancellation)
    {
        WorkChecker.CheckWhole("replications", request.Replications, 1, WorkLimits.Replications);

        // Only alternatives use the plan, so the others may be asked to replace one that has a fault.
        var work = WorkChecker.Check(request.Work, mayRetime: request.Kind != JobKind.Alternatives);
        var job = new Job(request, work, cancellation);
        var running = Task.Run(job.Run, cancellation);
        while (!running.IsCompleted)
        {
            await send(new { Progress = Volatile.Read(ref job.done) });
            await Task.WhenAny(running, Task.Delay(BetweenReports, CancellationToken.None));
        }

        await send(new { Answer = await running });
    }

    void IProgress<double>.Report(double value) => Volatile.Write(ref done, value);

    private object Run()
    {
        var (report, choices) = request.Kind switch
        {
            JobKind.Optimize => Optimize(),
            JobKind.Size => Size(),
            _ => FindAlternatives(),
        };
        string markup = ReportParts.Of(report).Answer(cancellation);
        return new { Markup = markup, Choices = choices, Report = report.ToHtml(cancellation) };
    }

    private TimingOptions OptionsFrom(TimingOptions defaults) =>
        work.OptionsFrom(defaults, replications) with { Cycle = request.Cycle };

    private ReportOptions ReportOptions(string command, params IEnumerable<string> more) =>
        WorkReport.OptionsFor(work, work.Arguments(command, replications, [.. more, .. CycleOption]));

    private JobChoice Choice(string name, Network network, Plan plan, bool isRecommended) =>
        new(name, request.Work.With(network).With(plan), isRecommended);

    private (Report, JobChoice[]) Optimize()
    {
        var options = OptionsFrom(new TimingOptions()) with { Control = request.Control };
        var comparison = Analyzer.Optimize(work.Network, work.Demand, request.Method, options, this, cancellation);
        string method = Analyzer.NameOf(request.Method);
        string[] control = request.Control == ControlKind.Actuated ? ["--control", "actuated"] : [];
        var report = Report.Of(comparison, ReportOptions("optimize", ["--method", method, .. control]));
        return (report, [new JobChoice(method, request.Work.With(comparison.Recommended.Plan), IsRecommended: true)]);
    }

    private (Report, JobChoice[]) Size()
    {
        var options = new SizingOptions
        {
            Timing = OptionsFrom(Analyzer.StorageDefaults),
            FixCrossovers = request.FixCrossovers,
        };
        var sizing = Analyzer.Size(work.Network, [work.Edited.Counted.Period], options, this, cancellation);
        var report = Report.OfSizing(sizing, ReportOptions("size", request.FixCrossovers ? ["--fix-crossovers"] : []));
        return (report, sizing.Network is { } sized ? [Choice("after", sized, sizing.Plans[0], true)] : []);
    }

    private (Report, JobChoice[]) FindAlternatives()
    {
        if (Enum.GetValues<Compass>().Any(side => work.Network[side].Type == LegType.Displaced))
        {
            throw new InputException(
                "Alternatives are derived from a conventional intersection, and this site already has a displaced "
                    + "turn. Open today's site, or make every leg conventional."
            );
        }

        var options = new SizingOptions { Timing = OptionsFrom(Analyzer.AlternativesDefaults) };
        var period = work.Edited.Counted.Period;
        var found = Analyzer.FindAlternatives(work.Network, [period], [work.Plan], options, this, cancellation);
        var report = Report.OfAlternatives(found, ReportOptions("alternatives", "--plan", FileTexts.Plan));
        var choices = found.Layouts.Select(layout =>
            Choice(layout.Name, layout.Network, layout.Results[0].Plan, layout == found.Recommended));
        return (report, [.. choices]);
    }
}
