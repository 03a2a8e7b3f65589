using CfiSim.Graph;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Tests.Support;
using static CfiSim.Model.Movement;

namespace CfiSim.Tests.Layouts;

/// <summary>The graph that a layout compiles to, against what a drawing of the junction shows.</summary>
public class GraphTests
{
    private static readonly Site Town = ReferenceCase.Street[0].Site;

    [Fact]
    public void Junction_interiors_come_out_of_the_storage_and_leave_a_straight_trip_its_length()
    {
        // 150 m between centres, less 18.5 m to the main stop line and half of the 24 m crossover.
        Assert.Equal(119.5, Town[NBL].Storages[1].Length, 1e-9);
        Assert.Equal(1000, Town[NBT].Length, 1e-3);
        Assert.Equal(37, Town[NBT].ConnectorInto(Town[NBT].Storages[1]).Length, 1e-3);
    }

    [Fact]
    public void A_turn_is_slower_than_its_roads_and_through_traffic_is_not()
    {
        // The turn's path lies between a quarter circle of 6.5 m and one of 22.5 m, its two sides. v = √(0.31·g·R).
        Assert.InRange(Town[NBL].ConnectorInto(Town[NBL].Storages[2]).Speed, 4.4, 8.3);
        Assert.Equal(50 / 3.6, Town[NBT].ConnectorInto(Town[NBT].Storages[1]).Speed, 1e-9);
    }

    [Theory, InlineData(false, false), InlineData(false, true), InlineData(true, false)]
    public void At_a_conventional_junction_a_left_turn_crosses_the_opposing_through_traffic(bool leftHand, bool interiors)
    {
        var network = new Network(Given.Network(leg => leg with { Type = LegType.Conventional }))
        {
            JunctionInteriors = interiors,
            DrivingSide = leftHand ? DrivingSide.Left : DrivingSide.Right,
        };
        var site = Site.Of(network);

        var crossed = CrossedBy(site, "main", leftHand ? "NBR" : "NBL");

        Assert.Superset(new HashSet<string> { "SBT", leftHand ? "WBT" : "EBT" }, crossed);
        Assert.DoesNotContain("NBT", crossed);
        Assert.DoesNotContain(leftHand ? "SBR" : "SBL", crossed);
    }

    [Fact]
    public void At_a_cfi_the_turn_crosses_the_opposing_traffic_at_its_crossover_and_not_at_the_main_signal()
    {
        Assert.Equal(["exit"], CrossedBy(Town, "south", "crossover"));
        Assert.Contains("EBT", CrossedBy(Town, "main", "NBL"));
        Assert.DoesNotContain("SBT", CrossedBy(Town, "main", "NBL"));
    }

    private static HashSet<string> CrossedBy(Site site, string signal, string group)
    {
        var own = site.Groups.Single(one => one.Signal.Name == signal && one.Name == group);
        IEnumerable<Conflict> bothWays = [.. site.Graph.Conflicts, .. site.Graph.Conflicts.Select(conflict => conflict.Reversed())];
        return [.. bothWays.Where(conflict => conflict.First.Group == own).Select(conflict => conflict.Second.Group.Name)];
    }
}
