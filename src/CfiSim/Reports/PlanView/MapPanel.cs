using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>What one map shows: a site under one plan, or all the sites of a corridor.</summary>
/// <param name="Scenes">One for each site.</param>
/// <param name="Time">Of the still frame, when the worst queue is to be seen.</param>
/// <param name="Cycle">In seconds, for the clock; 0 when the signals run free.</param>
/// <param name="Units">Of the scale.</param>
internal sealed record MapPanel(IReadOnlyList<Scene> Scenes, int Time, double Cycle, Units Units)
{
    public Stretch Stretch => Scenes[0].Stretch;

    /// <summary>Of a site alone.</summary>
    public static MapPanel Of(Scene scene, Replay replay)
    {
        var plan = scene.Result.Plan;
        double cycle = plan.RunsFree ? 0 : plan.ExactCycle;
        return new MapPanel([scene], scene.Worst?.Time ?? replay.Instant, cycle, scene.Map.Site.Network.Units);
    }
}
