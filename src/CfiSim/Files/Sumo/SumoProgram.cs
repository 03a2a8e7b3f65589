using System.Xml.Linq;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>One signal's fixed-time program. Each connection is shown the light of its signal group.</summary>
internal static class SumoProgram
{
    public static XElement Of(Site site, Plan plan, Signal signal, IReadOnlyList<SumoConnection> connections)
    {
        var greens = site
            .Groups.Where(group => group.Signal == signal)
            .ToDictionary(group => group, group => SumoGreen.Of(site, plan, group));
        bool isWhole = greens.Values.SelectMany(each => each).All(green => green.IsWhole);
        int cycles = isWhole ? 1 : SumoGreen.CyclesForFractions;

        List<char[]> lights = [];
        foreach (var connection in connections)
        {
            char[] own = SumoGreen.Lights(greens[connection.Group!], plan.Cycle, cycles);
            if (connections.Any(other => SumoRightOfWay.GivesWayOnGreen(connection, other)))
            {
                own.AsSpan().Replace('G', 'g');
            }
            lights.Add(own);
        }

        // The program begins with the first green of the plan's first phase, as the plan does.
        double plannedOffset = plan.Wrap(plan[signal].Offset);
        int offset = (int)Math.Floor(plannedOffset);
        var program = Xml.Element(
            "tlLogic",
            ("id", signal.Name),
            ("type", "static"),
            ("programID", "cfisim"),
            ("offset", offset)
        );
        return program.With(Phases(lights, offset));
    }

    /// <summary>SUMO's phases are the stretches in which no light changes.</summary>
    private static IEnumerable<XElement> Phases(List<char[]> lights, int offset)
    {
        int seconds = lights[0].Length;
        List<(string State, int Duration)> phases = [];
        for (int second = offset; second < offset + seconds; second++)
        {
            string state = string.Concat(lights.Select(own => own[second % seconds]));
            if (phases.Count > 0 && phases[^1].State == state)
            {
                phases[^1] = (state, phases[^1].Duration + 1);
            }
            else
            {
                phases.Add((state, 1));
            }
        }
        return phases.Select(phase => Xml.Element("phase", ("duration", phase.Duration), ("state", phase.State)));
    }
}
