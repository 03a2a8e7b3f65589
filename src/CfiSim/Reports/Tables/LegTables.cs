using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Reports;

/// <summary>A site's legs as they were simulated. A cell is empty where a leg has no such thing.</summary>
internal static class LegTables
{
    public static TextTable Dimensions(Site site, string name)
    {
        var network = site.Network;
        var units = network.Units;
        string Speed(double kmh) => (kmh / units.KmhPerUnit()).Show("0.#");
        string Length(double metres) => (metres / units.MetresPerUnit()).Show("0.#");
        string[] Row(Compass side)
        {
            var leg = network[side];
            var lanes = LegLanes.Of(network, side);
            var distances = LegDistances.Of(network, side);
            return
            [
                NameOf(site, side),
                JsonFile.Word(leg.Type),
                Markings(lanes, network.DrivingSide),
                $"{CrossSection.ExitLanesOf(network, side)}",
                lanes.TurnBay > 0 ? Length(leg.BayLength) : "",
                lanes.CurbBay > 0 || lanes.HasBypass ? Length(distances.LengthOf(LinkKind.CurbBay)) : "",
                leg.IsDisplaced ? Length(leg.CrossoverDistance) : "",
                Length(leg.ApproachLength),
                Speed(leg.Speed),
                leg.IsDisplaced ? Speed(leg.TurnSpeed ?? leg.Speed) : "",
            ];
        }
        string turn = network.SideOf(MovementKind.Turn).Capitalized();
        string curb = network.SideOf(MovementKind.Curb).Capitalized();
        return new(
            $"Legs of {name}",
            [
                "<Leg",
                "<Type",
                "<Lanes at the main\nsignal, from the\nmiddle outwards",
                "Exit\nlanes",
                $"{turn}-turn\nbay, {units.LengthUnit()}",
                $"{curb}-turn\nbay or\nbypass, {units.LengthUnit()}",
                $"Crossover\nat, {units.LengthUnit()}",
                $"Approach\n{units.LengthUnit()}",
                $"Speed\n{units.SpeedUnit()}",
                $"Displaced\nlanes, {units.SpeedUnit()}",
            ],
            LegsOf(site).Select(Row)
        );
    }

    public static TextTable TurnsAndCrosswalks(Site site, string name)
    {
        var network = site.Network;
        string[] Row(Compass side)
        {
            var leg = network[side];
            var curbTurn = Movements.Of(side, MovementKind.Curb, network.DrivingSide);
            var curbRoute = site.Has(curbTurn) ? site[curbTurn] : null;
            return
            [
                NameOf(site, side),
                Phasing(site, Movements.Of(side, MovementKind.Turn, network.DrivingSide)),
                curbRoute is null ? "" : CurbTurnOf(curbRoute, leg),
                curbRoute?.AtMainSignal is null ? "" : leg.TurnOnRed ? "yes" : "no",
                CrosswalkOver(site, side),
                leg.HasCrosswalk ? network.Units.ShowLength(site.CrossingLength(side)) : "",
            ];
        }
        string turn = network.SideOf(MovementKind.Turn).Capitalized();
        string curb = network.SideOf(MovementKind.Curb).Capitalized();
        return new(
            $"Turns and crosswalks of {name}",
            ["<Leg", $"<{turn} turn", $"<{curb} turn", "<Turn on red", "<Crosswalk", "Length to cross"],
            LegsOf(site).Select(Row)
        );
    }

    private static IEnumerable<Compass> LegsOf(Site site) => Compasses.All.Where(side => site.Network[side].Exists);

    private static string NameOf(Site site, Compass side) =>
        side.Name().Capitalized() + (site.Network[side].Name is { } road ? $" ({road})" : "");

    private static string Markings(LegLanes lanes, DrivingSide drivingSide)
    {
        LaneTurns[] all =
        [
            .. Enumerable.Repeat(LaneTurns.Turn, lanes.TurnBay),
            .. lanes.AtStopLine,
            .. Enumerable.Repeat(LaneTurns.Curb, lanes.CurbBay),
        ];
        return all.Length == 0 ? "none" : string.Join(' ', all.Select(lane => lane.Letters(drivingSide)));
    }

    /// <summary>What the timing methods give the turn. A user's plan may differ.</summary>
    private static string Phasing(Site site, Movement turn) =>
        site.Groups.FirstOrDefault(group => group.Movement == turn) switch
        {
            null => "",
            { Link.Kind: LinkKind.Displaced } => "displaced",
            { IsOnlyPermitted: true } => JsonFile.Word(TurnPhasing.Permitted),
            { PermittedPhases.Count: > 0 } => JsonFile.Word(TurnPhasing.ProtectedPermitted),
            _ => JsonFile.Word(TurnPhasing.Protected),
        };

    /// <summary>Marked lanes decide between a lane of its own and a shared one.</summary>
    private static string CurbTurnOf(SiteRoute route, Leg leg)
    {
        if (route.AtMainSignal is not { } storage)
        {
            return leg.CurbTurn switch
            {
                CurbTurn.BypassYield => "bypass that yields",
                CurbTurn.BypassSignal => "bypass with a signal",
                _ => "free bypass",
            };
        }
        bool hasOwnLane = storage.Kind == LinkKind.CurbBay || leg.Lanes?.Contains(LaneTurns.Curb) == true;
        return hasOwnLane ? "own lane" : "shared lane";
    }

    /// <summary>Where no displaced turn enters the leg, a staged crosswalk is the same as a direct one.</summary>
    private static string CrosswalkOver(Site site, Compass side)
    {
        if (!site.Network[side].HasCrosswalk)
        {
            return JsonFile.Word(Crosswalk.None);
        }
        bool hasIsland = site.Footpaths[side].Any(segment => segment.Kind == CrosswalkKind.AcrossDisplacedLanes);
        return hasIsland ? "two stages" : "one stage";
    }
}
