using System.Runtime.InteropServices;
using CfiSim.Graph;

namespace CfiSim.Simulation.Mechanics;

/// <summary>
/// A chain is a run of links, each of which is full because the next one is. Each chain that occurs gets a number,
/// so that a vehicle can carry one without allocating.
/// </summary>
internal sealed class FullLinkChains
{
    public const int Empty = 0;

    private readonly List<(Link First, int Beyond)> chains = [];

    /// <summary>By the number of a chain, those that have been made from it with one more link.</summary>
    private readonly List<List<(Link Added, int Chain)>> extensions = [[]];

    public Link First(int chain) => chains[chain - 1].First;

    public int Rest(int chain) => chains[chain - 1].Beyond;

    /// <summary>The chain with one more link at its upstream end.</summary>
    public int Prepend(Link link, int rest)
    {
        foreach (var (added, known) in CollectionsMarshal.AsSpan(extensions[rest]))
        {
            if (added == link)
            {
                return known;
            }
        }

        // Queues can run round a ring of links. The chain then stops short of coming round again.
        int shortened = Before(link, rest);
        int chain;
        if (shortened == rest)
        {
            chains.Add((link, rest));
            extensions.Add([]);
            chain = chains.Count;
        }
        else
        {
            chain = Prepend(link, shortened);
        }
        extensions[rest].Add((link, chain));
        return chain;
    }

    /// <summary>The part of a chain that comes before a link; all of it if the link is not there.</summary>
    private int Before(Link link, int chain) =>
        chain == Empty || First(chain) == link ? Empty : Prepend(First(chain), Before(link, Rest(chain)));
}
