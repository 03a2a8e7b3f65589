using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>Sets a corridor's offsets from its through greens alone, without simulating.</summary>
internal sealed class BandOffsets(CorridorLayout layout)
{
    /// <summary>The one with more traffic is first.</summary>
    private readonly ThroughGreens[] directions =
    [
        .. layout.Directions.Select(each => new ThroughGreens(layout, each)).OrderByDescending(greens => greens.Volume),
    ];

    /// <summary>
    /// The same plans, moved to give the widest two-way band. They stay as they are if there is none.
    /// </summary>
    public CorridorCandidate WithWidestBand(CorridorCandidate plans) =>
        WithWidestBand(plans.Cycle, [.. plans.Sites.Select(plan => new[] { plan })]);

    /// <summary>
    /// One plan for each site, chosen and moved to give the widest band; the first ones if there is none.
    /// </summary>
    public CorridorCandidate WithWidestBand(int cycle, IReadOnlyList<IReadOnlyList<SitePlan>> plansBySite)
    {
        BandPlan[] AsModel(IReadOnlyList<SitePlan> plans, int site)
        {
            List<CycleArc> Arcs(ThroughGreens greens, SitePlan plan) =>
                ThroughGreens.ArcsOf(OpenSeconds(greens, site, plan, cycle));

            return [.. plans.Select(plan => new BandPlan(Arcs(directions[0], plan), Arcs(directions[^1], plan)))];
        }

        double ratio = directions is [{ Volume: > 0 } heavier, var lighter] ? lighter.Volume / heavier.Volume : 0;
        if (directions.Length == 0 || MaxBand.Solve(cycle, ratio, [.. plansBySite.Select(AsModel)]) is not { } choices)
        {
            return new CorridorCandidate(cycle, [.. plansBySite.Select(plans => plans[0])]);
        }

        int first = choices[0].Offset;
        var moved = plansBySite.Zip(choices, (plans, choice) => plans[choice.Plan].Later(choice.Offset - first));
        return new CorridorCandidate(cycle, [.. moved]);
    }

    /// <summary>
    /// Another plan for one site, moved so that its through greens cover most of those of the plan that it replaces.
    /// There is one for each direction, since the two may call for different offsets.
    /// </summary>
    public IEnumerable<SitePlan> InPlaceOf(SitePlan replaced, SitePlan other, int site, int cycle)
    {
        SitePlan Fitted(ThroughGreens greens)
        {
            bool[] before = OpenSeconds(greens, site, replaced, cycle);
            bool[] after = OpenSeconds(greens, site, other, cycle);
            bool IsOpenInBoth(int second, int shift) => after[second] && before[Cyclic.Wrap(second + shift, cycle)];
            int Overlap(int shift) => Enumerable.Range(0, cycle).Count(second => IsOpenInBoth(second, shift));

            // A shorter green fits in several places. The first of them keeps the start of green for the platoon.
            int[] overlaps = [.. Enumerable.Range(0, cycle).Select(Overlap)];
            int most = overlaps.Max();
            return other.Later(ThroughGreens.ArcsOf([.. overlaps.Select(overlap => overlap == most)])[0].Start);
        }

        return directions.Length == 0 ? [other] : directions.Select(Fitted);
    }

    /// <summary>
    /// For each whole second of departures. A site that runs free cannot be timed, so it is left out.
    /// </summary>
    private static bool[] OpenSeconds(ThroughGreens greens, int site, SitePlan plan, int cycle)
    {
        if (plan.Plan.RunsFree)
        {
            return [.. Enumerable.Repeat(true, cycle)];
        }

        var seconds = greens.OpenTenths(site, plan.Plan, cycle).Chunk(Tenths.PerSecond);
        return [.. seconds.Select(tenths => !tenths.Contains(false))];
    }
}
