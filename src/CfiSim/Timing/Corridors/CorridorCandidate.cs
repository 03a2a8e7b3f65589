using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>The plans of neighbouring sites, in the form that a search changes.</summary>
/// <param name="cycle">The common cycle, in seconds.</param>
/// <param name="sites">In the corridor's order.</param>
internal sealed class CorridorCandidate(int cycle, IReadOnlyList<SitePlan> sites) : ICandidate
{
    public int Cycle => cycle;

    public IReadOnlyList<SitePlan> Sites => sites;

    public IReadOnlyList<Plan> Plans => field ??= [.. sites.Select(site => site.Plan)];

    public string Key => field ??= string.Join('|', sites.Select(site => site.Key));

    public bool IsWithinLimits => sites.All(site => site.Made?.IsWithinLimits ?? true);

    public CorridorCandidate With(int site, SitePlan plan) =>
        new(cycle, [.. sites.Select((own, index) => index == site ? plan : own)]);

    /// <summary>A site and all that follow it move together, so only its offset from the site before changes.</summary>
    public CorridorCandidate LaterFrom(int site, int seconds) =>
        new(cycle, [.. sites.Select((own, index) => index >= site ? own.Later(seconds) : own)]);

    public CorridorCandidate Part(int first, int count) => new(cycle, [.. sites.Skip(first).Take(count)]);

    /// <summary>Puts a changed part back. The sites that follow it move with its last site.</summary>
    public CorridorCandidate WithPart(int first, CorridorCandidate part)
    {
        int next = first + part.Sites.Count;
        var following = LaterFrom(next, part.Sites[^1].Shift - sites[next - 1].Shift).Sites.Skip(next);
        return new CorridorCandidate(cycle, [.. sites.Take(first), .. part.Sites, .. following]);
    }
}
