namespace CfiSim.Model;

/// <summary>The links that a movement follows, from one edge of the site to another.</summary>
internal sealed record Route(Movement Movement, MovementKind Kind, IReadOnlyList<Link> Links)
{
    /// <summary>In metres.</summary>
    public double Length { get; } = Links.Sum(link => link.Length);

    /// <summary>In seconds.</summary>
    public double FreeFlowTime { get; } = Links.Sum(link => link.TravelTime);

    /// <summary>The links that end at a signal, in order.</summary>
    public IReadOnlyList<Link> Storages { get; } = [.. Links.Where(link => link.Signal is not null)];

    public Link After(Link link) => Links.SkipWhile(other => other != link).ElementAt(1);

    public Link Before(Link link) => Links.TakeWhile(other => other != link).Last();
}
