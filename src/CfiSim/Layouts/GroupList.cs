using CfiSim.Graph;

namespace CfiSim.Layouts;

/// <summary>The signal groups of a graph that is being built, numbered in the order in which they are added.</summary>
internal sealed class GroupList
{
    private readonly List<SignalGroup> groups = [];

    public IReadOnlyList<SignalGroup> All => groups;

    /// <param name="withIndex">Makes the group, given its number.</param>
    public T Add<T>(Func<int, T> withIndex)
        where T : SignalGroup
    {
        var group = withIndex(groups.Count);
        groups.Add(group);
        return group;
    }
}
