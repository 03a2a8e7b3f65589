using CfiSim.Tests.Support;

namespace CfiSim.Tests.Release;

/// <summary>This project sees internals, so a program that compiles here does not prove a member public.</summary>
public class PublicSurfaceTests
{
    private const string RemovalMark = "*REMOVED*";

    [Fact]
    public void Every_member_of_the_release_is_still_public_with_the_same_signature()
    {
        string[] release = File.ReadAllLines(Fixture.PathOf("public-api.txt"));
        string[] shipped = File.ReadAllLines(Checkout.PathOf("src/CfiSim/PublicAPI.Shipped.txt"));
        string[] unshipped = File.ReadAllLines(Checkout.PathOf("src/CfiSim/PublicAPI.Unshipped.txt"));

        var today = shipped.Where(member => !unshipped.Contains(RemovalMark + member));

        Assert.Empty(release.Except(today));
    }
}
