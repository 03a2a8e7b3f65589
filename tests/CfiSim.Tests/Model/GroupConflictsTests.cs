using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Tests.Model;

public class GroupConflictsTests
{
    /// <summary>Each bit of the number makes one leg conventional.</summary>
    public static IEnumerable<object[]> Layouts =>
        from conventionalLegs in Enumerable.Range(0, 16)
        from keepsLeft in (bool[])[false, true]
        select new object[] { conventionalLegs, keepsLeft };

    [Theory, MemberData(nameof(Layouts))]
    public void Groups_conflict_where_their_drawn_paths_cross_or_merge(int conventionalLegs, bool keepsLeft)
    {
        var drivingSide = keepsLeft ? DrivingSide.Left : DrivingSide.Right;
        var network = new Network(Format1.Network) { JunctionInteriors = true, DrivingSide = drivingSide };
        foreach (var side in Compasses.All)
        {
            var type = ((conventionalLegs >> (int)side) & 1) == 1 ? LegType.Conventional : LegType.Displaced;
            network = network.WithLeg(side, Format1.Leg with { Type = type, CurbTurn = CurbTurn.Shared });
        }

        var site = Site.Of(network);
        List<string> wrong = [];
        foreach (var first in site.Groups)
        {
            foreach (var second in site.GroupsOf(first.Signal).Where(group => group.Index > first.Index))
            {
                bool shareAPhase = first.Link.GreenPhases.Any(second.IsGreenIn);
                bool expected = !shareAPhase && (Cross(site, first, second) || Merge(site, first, second));
                if (GroupConflicts.Between(site, first, second) != expected)
                {
                    wrong.Add($"{first.FullName} with {second.FullName} should be {expected}");
                }
            }
        }

        Assert.Empty(wrong);
    }

    private static bool Cross(Site site, SiteGroup first, SiteGroup second) =>
        site.Graph.Conflicts.Concat(site.Graph.Conflicts.Select(conflict => conflict.Reversed()))
            .Any(conflict => conflict.First.Group == first && conflict.Second.Group == second);

    private static bool Merge(Site site, SiteGroup first, SiteGroup second)
    {
        var connectors = site.Graph.Connectors;
        return connectors.First(each => each.Group == first).To == connectors.First(each => each.Group == second).To;
    }
}
