using System.Text.Json.Nodes;
using CfiSim.Files;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Tests.Reports;

/// <summary>Seeded network files that between them use every kind of leg, lane, curb turn and crosswalk.</summary>
internal sealed class RandomLayouts(int seed)
{
    private static readonly string[] Markings =
    [
        "LTR", "L TR", "LT TR", "L LT T R", "L T T R R", "L L R", "T T", "LT R", "L T TR R", "",
    ];

    private readonly Random random = new(seed);

    /// <summary>Draws files until one is accepted, so that the site is one that a user could have.</summary>
    public Site NextSite()
    {
        while (true)
        {
            try
            {
                return Site.Of(NetworkFile.Parse(NextFile().ToJsonString(), "random"));
            }
            catch (InputException)
            {
                // Many draws have markings or bypasses that lead nowhere.
            }
        }
    }

    public Demand NextDemand(Site site) =>
        new(movement => site.Has(movement) ? OneOf(0, 60, 200, 500) : 0)
        {
            People = [.. Crossings.All.Select(each => site.Network[each.Leg()].Exists ? OneOf(0.0, 80, 300) : 0)],
        };

    private T OneOf<T>(params T[] values) => values[random.Next(values.Length)];

    private JsonObject NextFile()
    {
        var missing = OneOf<Compass?>(null, null, OneOf([.. Compasses.All]));
        var drivingSide = OneOf(DrivingSide.Right, DrivingSide.Left);
        JsonObject legs = [];
        foreach (var side in Compasses.All)
        {
            legs[side.Name()] = side == missing ? new JsonObject { ["type"] = "none" } : NextLeg();
        }
        return new JsonObject
        {
            ["format"] = 2,
            ["drivingSide"] = JsonFile.Word(drivingSide),
            ["junctionInteriors"] = OneOf(true, true, false),
            ["signals"] = new JsonObject { ["maxCycle"] = 240 },
            ["legs"] = legs,
        };
    }

    private JsonObject NextLeg()
    {
        string type = OneOf("displaced", "conventional", "conventional");
        JsonObject leg = new()
        {
            ["type"] = type,
            ["crosswalk"] = OneOf("none", "direct", "staged", "staged"),
            ["bayLength"] = OneOf(15, 60, 120),
            ["approachLength"] = OneOf(320, 500, 900),
        };
        if (type == "conventional" && OneOf(true, false))
        {
            string marked = OneOf(Markings);
            var lanes = marked.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            leg["lanes"] = new JsonArray([.. lanes.Select(lane => JsonValue.Create(lane))]);
        }
        else
        {
            leg["throughLanes"] = OneOf(1, 2, 3);
            leg["turnLanes"] = OneOf(1, 1, 2);
            leg["curbTurn"] = OneOf("bypass", "shared", "bypass-yield", "lane", "bypass-signal");
        }
        void Sometimes(string key, JsonNode value)
        {
            if (OneOf(true, false))
            {
                leg[key] = value;
            }
        }
        Sometimes("curbBayLength", OneOf(20, 65, 170));
        Sometimes("turnOnRed", true);
        if (type == "conventional")
        {
            Sometimes("turnPhasing", OneOf("protected", "permitted", "protected-permitted"));
        }
        else
        {
            Sometimes("crossoverDistance", OneOf(70, 110));
        }
        return leg;
    }
}
