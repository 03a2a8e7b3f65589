using System.CommandLine;
using CfiSim.Analysis;
using CfiSim.Model;
using CfiSim.Reports;
using CfiSim.Timing;

namespace CfiSim.Cli.Commands;

internal sealed class AuditCommand : ToolCommand
{
    private readonly Argument<string?> plan = new("PLAN")
    {
        Description = "A plan file. [default: the two-step plan]",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public AuditCommand(Options options)
        : base(
            "audit",
            "Sets the paper's storage constraints beside the simulation. Exits with 3 on an overflow.",
            "cfisim audit paper counts.csv"
        ) => Takes([options.Network, options.Demand, plan, options.Folder, options.Cycle, .. options.ForResults]);

    public override int Execute(Invocation call)
    {
        string? path = call.Get(plan);
        var network = call.Network();
        var options = call.TimingOptions(Analyzer.StorageDefaults);
        (string Name, Plan Plan)? given =
            path is null ? null : (Invocation.NamesOf([path])[0], call.Plan(path, network));
        if (given?.Plan.ExactCycle is { } own && options.Cycle is { } cycle && cycle != own)
        {
            throw new InputException(
                FormattableString.Invariant($"--cycle is {cycle} s, but {path} has a cycle of {own} s. ")
                    + "Leave out one or the other."
            );
        }

        call.CheckResultFiles(ReportFolder.FilesOfPlans(given is null ? [TimingMethod.TwoStep] : []));
        var audit = call.Terminal.Working("Auditing", progress =>
            Analyzer.Audit(network, call.Reading.Demand, given, options, progress, call.Cancellation)
        );
        call.Present(Report.Of(audit, call.ReportOptions));
        return audit.StoragesOverLimit(audit.Recommended).Count > 0 ? ExitCode.Overflow : ExitCode.Done;
    }
}
