using System.Xml.Linq;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>One signal's fixed-time program.</summary>
internal static class SumoProgram
{
    public static XElement Of(Plan plan, Signal signal, SumoLights lights)
    {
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
        return program.With(Phases(lights.All(), offset));
    }

    /// <summary>SUMO's phases are the stretches in which no light changes.</summary>
    private static IEnumerable<XElement> Phases(IReadOnlyList<char[]> lights, int offset)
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
