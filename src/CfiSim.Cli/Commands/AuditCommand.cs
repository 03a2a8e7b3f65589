using System.CommandLine;
using CfiSim.Analysis;
using CfiSim.Files;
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
        var evaluator = call.Evaluator(Invocation.ForRareEvents);
        var given = path is null ? null : call.Plan(path, evaluator.Site);
        if (given is not null && call.Get(call.Options.Cycle) is { } cycle && cycle != given.ExactCycle)
        {
            throw new InputException(
                FormattableString.Invariant($"--cycle is {cycle} s, but {path} has a cycle of {given.ExactCycle} s. ")
                    + "Leave out one or the other."
            );
        }

        call.CheckResultFiles(given is null ? [ResultsFolder.PlanFileOf(TimingMethod.TwoStep)] : []);
        var comparison = call.Terminal.Working("Auditing", progress =>
        {
            var first = new ProgressSlice(progress, 0, 0.2);
            var result = given is null
                ? evaluator.Evaluate(TimingMethod.TwoStep, first)
                : evaluator.Evaluate(Invocation.NamesOf([path!])[0], given, first);
            var auditor = new Auditor(result, evaluator.Demand, evaluator.Options, call.Cancellation);
            return auditor.Audit(new ProgressSlice(progress, 0.2, 1));
        });
        call.Present(ComparisonReport.OfAudit(comparison), AuditTables.Of);
        return comparison.Recommended.OverLimit(comparison.Options).Count > 0 ? ExitCode.Overflow : ExitCode.Done;
    }
}
