using CfiSim.Analysis;
using CfiSim.Layouts;
using CfiSim.Model;
using CfiSim.Simulation;
using CfiSim.Timing;

namespace CfiSim.Reports;

/// <summary>
/// For each plan and movement: its signals, its green band and its vehicles, as distance against time.
/// </summary>
internal static class TimeSpaceSection
{
    /// <summary>Over all diagrams. A point takes about 10 bytes of the page.</summary>
    private const int MostPoints = 45_000;

    /// <summary>Shown before the first storage and after the last stop line, in metres.</summary>
    private const double Margin = 70;

    public static Section Of(Lineup lineup, Replay replay)
    {
        var demand = lineup.Comparison.Demand;
        bool MeetsSignal(Movement movement) => lineup.Shown.Any(result => result.Site[movement].Storages.Count > 0);
        var movements = demand.Present.Where(MeetsSignal).ToList();
        if (movements.Count == 0)
        {
            return new Section("time-space", "Time-space", Blocks.Note("No traffic passes a signal."));
        }

        PlanResult Shown(PlanResult result) => lineup.ShowsPaperModel(result) ? result : result with { Model = null };
        var best = lineup.Ranked[0];
        var first = movements.MaxBy(movement => (best.Site[movement].Storages.Count > 1, demand[movement]));
        var stretch = StretchOf(replay);
        int points = MostPoints / movements.Count / lineup.Shown.Count;
        var chooser = new Chooser<Movement>("time-space-movement", "Movement", movements, first, each => $"{each}");
        var panels = lineup.Panels(
            (result, i) => chooser.Views(movement =>
                Diagram(Shown(result), result.Site[movement], replay.Plans[i].Recording, stretch, points))
        );
        return new Section("time-space", "Time-space", $"{chooser.Menu}{panels}");
    }

    /// <summary>One diagram by itself, from the replay of one result.</summary>
    public static Html OfMovement(PlanResult result, Movement movement, Replay replay)
    {
        var recording = replay.Plans[0].Recording;
        return Diagram(result with { Model = null }, result.Site[movement], recording, StretchOf(replay), MostPoints);
    }

    /// <summary>Two cycles of the longest plan, and at least three minutes.</summary>
    private static Stretch StretchOf(Replay replay)
    {
        int twoCycles = 2 * replay.Plans.Max(plan => plan.Result.Plan.Cycle);
        return replay.Stretch.Around(replay.Instant, Math.Max(180, twoCycles));
    }

    private static Band? BandOf(PlanResult result, SiteRoute route) =>
        route.Storages.Count > 1 && result.Model?.Bands.GetValueOrDefault(route.Movement) is { Width: > 0 } band
            ? band
            : null;

    /// <summary>On the plan view's clock.</summary>
    public static Axis TimeAxis(Stretch stretch)
    {
        int step = 30 * (int)Math.Ceiling(stretch.Length / 180.0);
        var times = Enumerable.Range(stretch.Start, stretch.Length + 1).Where(time => time % step == 0);
        var ticks = times.Select(time => ((double)time, Stretch.Clock(time)));
        return new Axis("Time (min:s)", stretch.Start, stretch.End, [.. ticks]);
    }

    private static Html Diagram(
        PlanResult result,
        SiteRoute route,
        Recording recording,
        Stretch stretch,
        int mostPoints
    )
    {
        if (route.Storages.Count == 0)
        {
            return Blocks.Note($"The {route.Movement.InWords()} passes no signal {result.Circumstances()}.");
        }

        var units = result.Site.Network.Units;
        double[] stopLines = [.. route.Storages.Select(link => route.DistanceTo(link) + link.Length)];
        double near = Math.Max(0, stopLines[0] - route.Storages[0].Length - Margin);
        double far = Math.Min(route.Length, stopLines[^1] + Margin);
        double Y(double distance) => (distance - stopLines[0]) / units.MetresPerUnit();
        string title = $"{route.Movement.InWords().Capitalized()} {result.Circumstances()}";
        var y = Axis.Between($"Distance from the first stop line ({units.LengthUnit()})", Y(near), Y(far));
        var chart = new Chart($"Time-space diagram: {title}", TimeAxis(stretch), y) { Height = 340, IsClipped = true };

        var band = BandOf(result, route);
        if (band is not null)
        {
            var edge = stopLines
                .Select((line, i) => (Time: route.Storages.Skip(1).Take(i).Sum(route.TimeAlong), Y: Y(line)))
                .ToList();
            var starts = Light.Repeats(band.Start, result.Plan.ExactCycle, stretch.Start - edge[^1].Time, stretch.End);
            IEnumerable<(double, double)> EdgeAt(double start) => edge.Select(point => (start + point.Time, point.Y));
            chart.Areas("band", starts.Select(start => EdgeAt(start).Concat(EdgeAt(start + band.Width).Reverse())));
        }

        var courses = recording
            .Vehicles.Where(vehicle => vehicle.Route.Index == route.Index && vehicle.Passages[0].Entry < stretch.End)
            .Select(vehicle => AlongRoute(vehicle).Within(stretch, near, far))
            .OfType<Course>()
            .ToList();
        int oneIn = 1 + courses.Sum(course => course.Points.Count) / mostPoints;
        var drawn = courses.Where((_, i) => i % oneIn == 0);
        var lines = drawn.Select(course => course.Points.Select(point => (point.Time, Y(point.Distance))));
        chart.Lines("trajectory faint", lines);

        var shownLights = new ShownLights(result.Plan, recording);
        bool isPermitted = false;
        foreach (var (link, line) in route.Storages.Zip(stopLines))
        {
            var lights = shownLights.During(route.GroupAt(link), stretch.Start, stretch.End);
            isPermitted |= lights.Any(span => span.Aspect == Aspect.Permitted);
            Light.Draw(chart, lights, (stretch.Start, stretch.End), Y(line));
            chart.Label("above", stretch.Start, Y(line), link.Signal!.InWords());
        }

        Html[] bandKey = band is null ? [] : [Blocks.Key("band", $"green band, {band.Width} s")];
        string note = NoteOn(result, route, isPermitted);
        var vehicles = Blocks.Key("trajectory", oneIn == 1 ? "each vehicle" : $"one vehicle in {oneIn}");
        Html[] permittedKey = isPermitted ? [Blocks.Key("permitted", "permitted")] : [];
        return Blocks.Figure(title, chart.ToHtml(), [vehicles, .. bandKey, .. permittedKey, .. Light.Keys], note);
    }

    /// <summary>The one thing that a reader of this diagram is likeliest to ask about; empty for none.</summary>
    private static string NoteOn(PlanResult result, SiteRoute route, bool isPermitted)
    {
        if (BandOf(result, route) is not null)
        {
            return "The band is the paper's: it runs through whole splits, their yellow and all-red included.";
        }

        if (isPermitted)
        {
            return "On a permitted green, drivers wait for a gap just beyond the stop line.";
        }

        if (TurnsOnRed(result.Site, route))
        {
            return "Drivers may turn on red after a stop.";
        }

        bool couldHaveBand = route.Storages.Count > 1 && route.Kind != MovementKind.Curb && result.Model is not null;
        return couldHaveBand ? "This movement has no green band." : "";
    }

    private static bool TurnsOnRed(Site site, SiteRoute route) =>
        route is { Kind: MovementKind.Curb, AtMainSignal: not null } && site.Network[route.Movement.From()].TurnOnRed;

    private static Course AlongRoute(Trajectory vehicle)
    {
        var course = new Course();
        foreach (var (step, passage) in vehicle.Passages.Index())
        {
            double linkStart = vehicle.Route.DistanceTo(passage.Link);
            foreach (var (time, distance) in Course.Corners(passage))
            {
                course.Add(time, linkStart + distance);
            }
            foreach (var standstill in passage.WaitingPlace?.Standstills ?? [])
            {
                double inside = Math.Min(standstill.Position, vehicle.ConnectorAfter(step)!.Length / 2);
                course.Add(standstill.From, linkStart + passage.Link.Length + inside);
                course.Add(standstill.Until, linkStart + passage.Link.Length + inside);
            }
            foreach (var (time, distance) in passage.Junction is { } junction ? Course.Corners(junction) : [])
            {
                course.Add(time, linkStart + passage.Link.Length + distance);
            }
        }
        return course;
    }
}
