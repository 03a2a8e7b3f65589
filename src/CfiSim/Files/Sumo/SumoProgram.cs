using System.Xml.Linq;
using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Files.Sumo;

/// <summary>
/// One signal's lights. SUMO's drivers lose a time of their own at each green, so its end is moved until the effective green
/// is the network's. Lights change on whole seconds, and a fraction is spread over several cycles: 1.6 s is 2, 1, 2, 1 and 2 s.
/// </summary>
internal static class SumoProgram
{
    private const int MostCycles = 5;

    public static XElement Of(Site site, Plan plan, Signal signal, SumoConnection[] ways)
    {
        var greens = ways.Select(way => way.From).Distinct().ToDictionary(link => link, link => Greens(site, plan, link));
        bool whole = greens.Values.SelectMany(each => each).All(green => double.IsInteger(green.Length));
        int cycles = whole ? 1 : MostCycles;
        var lights = greens.ToDictionary(pair => pair.Key, pair => Lights(pair.Value, plan.Cycle, cycles));
        bool[] givesWay = [.. ways.Select(way => ways.Any(way.GivesWayTo))];

        // The program begins with the first green of the plan's first phase, as the plan does.
        int offset = plan.Wrap(plan[signal].Offset),
            seconds = cycles * plan.Cycle;
        List<(string State, int Duration)> phases = [];
        for (int second = offset; second < offset + seconds; second++)
        {
            string state = string.Concat(
                ways.Select(way => lights[way.From][second % seconds]).Select((light, i) => light == 'G' && givesWay[i] ? 'g' : light)
            );
            if (phases.Count > 0 && phases[^1].State == state)
            {
                phases[^1] = (state, phases[^1].Duration + 1);
            }
            else
            {
                phases.Add((state, 1));
            }
        }

        return Xml.Element("tlLogic", ("id", signal.Name), ("type", "static"), ("programID", "cfisim"), ("offset", offset))
            .With(phases.Select(phase => Xml.Element("phase", ("duration", phase.Duration), ("state", phase.State))));
    }

    private static Green[] Greens(Site site, Plan plan, SiteLink link)
    {
        var car = link.Kind == LinkKind.Bay ? SumoCar.On(site, site.RoutesThrough(link).First()) : SumoCar.On(site, link);
        return
        [
            .. GreenWindow
                .Of(plan, link)
                .Select(window =>
                {
                    if (window.Clearance is not { } last)
                    {
                        return new Green(0, plan.Cycle, 0);
                    }

                    double length = Math.Max(1, Math.Round((window.EffectiveGreen + car.GreenLost) * MostCycles) / MostCycles);
                    return new Green(Tenths.WholeSeconds(window.Start), length, Math.Max(car.LeastYellow, (int)Math.Round(window.Split - last.AllRed - length)));
                }),
        ];
    }

    /// <summary>The light in each second of the program, from the common clock's zero.</summary>
    private static char[] Lights(Green[] greens, int cycle, int cycles)
    {
        char[] lights = [.. Enumerable.Repeat('r', cycle * cycles)];
        for (int n = 0; n < cycles; n++)
        {
            foreach (var green in greens)
            {
                int length = (int)(Math.Floor((n + 1) * green.Length + 0.5) - Math.Floor(n * green.Length + 0.5));
                for (int second = 0; second < length + green.Yellow; second++)
                {
                    ref char light = ref lights[(n * cycle + green.Start + second) % lights.Length];
                    light = second < length || light == 'G' ? 'G' : 'y';
                }
            }
        }

        return lights;
    }

    private readonly record struct Green(int Start, double Length, int Yellow);
}
