using CfiSim.Control;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation.Measuring;

namespace CfiSim.Simulation;

/// <summary>
/// What every replication of one plan needs, worked out once: its controllers, and where its cycles begin.
/// </summary>
internal sealed class PlanControl
{
    private readonly Site site;
    private readonly long cycle;
    private readonly FixedTimeController fixedTime;

    /// <summary>A storage's cycles start as its last effective green ends. These are at fixed-time signals.</summary>
    private readonly (Graph.Link Link, long RedStart)[] redStarts;

    private readonly ActuatedSignal[] actuated;

    /// <param name="site">Where it runs.</param>
    /// <param name="plan">It has been checked.</param>
    public PlanControl(Site site, Plan plan)
    {
        this.site = site;
        plan = NominalPlan.Of(site, plan);
        cycle = Ticks.Of(plan.ExactCycle);
        fixedTime = new FixedTimeController(FixedTimeSchedules.Of(site, plan));
        var atFixedTime = site.Storages.Where(link => !plan.IsActuatedAt(link.Signal!));
        redStarts = [.. atFixedTime.Select(link => ((Graph.Link)link, RedStartOf(plan, link)))];
        actuated = [.. site.Signals.Where(plan.IsActuatedAt).Select(signal => ActuatedSignalOf(plan, signal))];
    }

    /// <summary>For one replication. The controllers log into the totals.</summary>
    public (Totals Totals, IReadOnlyList<IController> Controllers) NewRun(SimulationOptions options)
    {
        var totals = new Totals(site.Graph, options, cycle, redStarts);
        List<IController> controllers = [fixedTime];
        long extension = Ticks.Of(site.Network.Traffic.GreenExtension);
        foreach (var (signal, settings, storages) in actuated)
        {
            var log = new SignalLog();
            totals.SignalLogs.Add(signal.Name, log);
            controllers.Add(new ActuatedController(settings, log));
            foreach (var (link, head) in storages)
            {
                totals.BackOfQueues[link.Index] = new BackOfQueueByActualReds(options, log.SwitchesOf(head), extension);
            }
        }
        return (totals, controllers);
    }

    private long RedStartOf(Plan plan, SiteLink link) =>
        GreenWindow.Of(plan, link) is [.., { IsEndless: false } last]
            ? Ticks.Of(last.Start + last.Green + site.Network.Traffic.GreenExtension)
            : 0;

    private ActuatedSignal ActuatedSignalOf(Plan plan, Signal signal)
    {
        var settings = new ActuatedSettings(site, plan, signal).Build();
        var storages = site.Storages.Where(link => link.Signal == signal);
        return new ActuatedSignal(signal, settings, [.. storages.Select(link => (link, HeadOf(plan, link)))]);
    }

    /// <summary>
    /// The light whose reds begin a storage's cycles. An arrow may be skipped, so a permitted green is preferred.
    /// </summary>
    private static int HeadOf(Plan plan, SiteLink link)
    {
        var group = link.Groups.FirstOrDefault(each => GreenWindow.Open(plan, [each]).Count > 0, link.Groups[0]);
        return GreenWindow.Permitted(plan, group).Count > 0 ? group.PermittedLight!.Index : group.Index;
    }

    /// <summary>Each storage is given with the light whose reds begin its cycles.</summary>
    private sealed record ActuatedSignal(
        Signal Signal,
        ControllerSettings Settings,
        (SiteLink Link, int Head)[] Storages
    );
}
