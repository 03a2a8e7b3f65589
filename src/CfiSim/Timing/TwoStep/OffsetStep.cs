using CfiSim.Layouts;
using CfiSim.Model;
using Google.OrTools.LinearSolver;

namespace CfiSim.Timing;

/// <summary>
/// Step 2: the offsets with the least excess of (24), and then the largest Σηb. The main signal stays at 0.
/// </summary>
internal sealed class OffsetStep(Site site, Demand demand, Plan splits, Milp milp)
{
    private readonly Dictionary<Signal, Variable> offsets = [];

    /// <summary>The splits are those of step 1, with all offsets at 0.</summary>
    public static (Plan Plan, bool Proven) Solve(Site site, Demand demand, Plan splits, int nodeLimit)
    {
        using var milp = new Milp(nodeLimit);
        return (new OffsetStep(site, demand, splits, milp).Solve(), milp.Proven);
    }

    private Plan Solve()
    {
        var flows = LinkFlow.All(site, demand);
        Plan[] shifted = [.. Enumerable.Range(0, splits.Cycle).Select(offset => Offsets.Set(site, splits, _ => offset))];
        var allowed = site.Signals.Skip(1).ToDictionary(signal => signal, signal => LeastExcessOffsets(signal, flows, shifted));
        foreach (var signal in site.Signals.Skip(1))
        {
            offsets[signal] = AddOffset(allowed[signal]);
        }

        // A movement that passes one signal has its split for a band, whatever the offsets.
        SiteRoute[] routes = [.. Bands.Routes(site).Where(route => route.Storages.Count > 1 && demand[route.Movement] > 0)];
        bool solved =
            routes.Length > 0
            && milp.Maximize(Milp.Sum(routes.Select(route => Bands.Weight(site, demand, route.Movement) * AddBand(route))));
        return Offsets.Set(site, splits, signal => solved ? Milp.Value(offsets[signal]) : allowed[signal][0]);
    }

    /// <summary>
    /// Each pair in (24) is the main signal and one crossover, so each crossover's least excess can be found alone.
    /// </summary>
    private int[] LeastExcessOffsets(Signal crossover, IReadOnlyList<LinkFlow> flows, Plan[] shifted)
    {
        LinkFlow[] pairs = [.. flows.Where(f => f.Upstream is not null && (f.Upstream.Signal == crossover || f.Link.Signal == crossover))];
        double[] excess = [.. shifted.Select(plan => PaperModel.Excess(site, pairs, plan))];
        double least = excess.Min();
        return [.. Enumerable.Range(0, splits.Cycle).Where(offset => excess[offset] <= least + PaperModel.Tolerance)];
    }

    /// <summary>θ, held to one of the unbroken runs of allowed offsets.</summary>
    private Variable AddOffset(int[] allowed)
    {
        var offset = milp.Whole(allowed[0], allowed[^1]);
        var runs = allowed
            .Index()
            .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
            .Select(run => (First: run.First(), Last: run.Last(), Chosen: milp.Whole(0, 1)))
            .ToArray();
        milp.Require(Milp.Sum(runs.Select(run => 1 * run.Chosen)) == 1);
        milp.Require(offset >= Milp.Sum(runs.Select(run => run.First * run.Chosen)));
        milp.Require(offset <= Milp.Sum(runs.Select(run => run.Last * run.Chosen)));
        return offset;
    }

    /// <summary>(11), (12) and (15) to (17); returns b.</summary>
    private Variable AddBand(SiteRoute route)
    {
        var windows = route.Storages.Select(link => GreenWindow.Of(splits, link).Single()).ToArray();
        int main = route.Storages.Index().First(entry => entry.Item.Signal == site.Main).Index,
            cycle = splits.Cycle;
        double widest = windows.Min(window => window.Split);
        var (band, exists, waitAtMain) = (milp.Real(0, widest), milp.Whole(0, 1), milp.Real(0, cycle));
        milp.Require(band <= widest * exists);
        milp.Require(band >= Math.Min(Bands.MinBand(site), cycle) * exists);
        if (!windows[main].IsEndless)
        {
            milp.Require(waitAtMain + band <= windows[main].Split);
        }

        foreach (int i in Enumerable.Range(0, windows.Length).Where(i => i != main && !windows[i].IsEndless))
        {
            // w at the crossover follows from w at the main signal, give or take n cycles. Without a band it may fall
            // in the red.
            double lead = splits.Wrap(
                windows[main].Start + Bands.TravelTime(route, i) - Bands.TravelTime(route, main) - windows[i].Start
            );
            var wait = waitAtMain + lead - offsets[route.Storages[i].Signal!] + cycle * milp.Whole(-1, 1);
            milp.Require(wait >= 0);
            milp.Require(wait + band <= cycle - (cycle - windows[i].Split) * exists);
        }

        return band;
    }
}
