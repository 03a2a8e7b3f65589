using CfiSim.Layouts;
using CfiSim.Model;
using Google.OrTools.LinearSolver;

namespace CfiSim.Timing;

/// <summary>Splits that a crossover may take, and the offsets that it may take with them.</summary>
/// <param name="Splits">A plan in which the crossover has those splits, at an offset of 0.</param>
/// <param name="Offsets">In rising order.</param>
/// <param name="Cost">What taking them deducts from Σηb, in seconds.</param>
internal sealed record CrossoverChoice(Plan Splits, int[] Offsets, double Cost = 0);

/// <summary>
/// The program for the largest Σηb, given the main signal's timing. It picks one choice and one offset for each
/// crossover.
/// </summary>
internal sealed class OffsetProgram
{
    private readonly Site site;
    private readonly Plan splits;
    private readonly Milp milp;
    private readonly Dictionary<Signal, Crossover> crossovers = [];

    private OffsetProgram(Site site, Plan splits, Milp milp) =>
        (this.site, this.splits, this.milp) = (site, splits, milp);

    /// <summary>
    /// The main signal keeps its timing in <paramref name="splits"/>. If the solver finds no plan, each crossover takes
    /// its first choice.
    /// </summary>
    public static (Plan Plan, bool Proven) Solve(
        Site site,
        Demand demand,
        Plan splits,
        Func<Signal, IReadOnlyList<CrossoverChoice>> choicesOf,
        int nodeLimit
    )
    {
        using var milp = new Milp(nodeLimit);
        return (new OffsetProgram(site, splits, milp).Solve(demand, choicesOf), milp.Proven);
    }

    /// <summary>The windows that a route's band may use at one of its storages.</summary>
    public static IReadOnlyList<GreenWindow> BandWindows(Plan plan, SiteRoute route, SiteLink storage) =>
        GreenWindow.Open(plan, [route.GroupAt(storage)]);

    /// <summary>The whole seconds that a route takes from the main signal to a storage's stop line, or back.</summary>
    public static int TimeFromMain(SiteRoute route, SiteLink storage)
    {
        int TimeTo(SiteLink link) => Bands.TravelTime(route, route.Storages.TakeWhile(each => each != link).Count());
        return TimeTo(storage) - TimeTo(route.AtMainSignal!);
    }

    private Plan Solve(Demand demand, Func<Signal, IReadOnlyList<CrossoverChoice>> choicesOf)
    {
        foreach (var signal in site.Signals.Skip(1))
        {
            crossovers[signal] = AddCrossover(choicesOf(signal));
        }

        // A movement that passes one signal has its split for a band, whatever the offsets.
        var routes = Bands.Routes(site).Where(route => route.Storages.Count > 1 && demand[route.Movement] > 0).ToList();
        var bands = routes.Select(route => Bands.Weight(site, demand, route.Movement) * AddBand(route));
        var costs = crossovers.Values.Select(crossover => crossover.Chosen(choice => -choice.Cost));
        bool solved = routes.Count > 0 && milp.Maximize(Milp.Sum(bands.Concat(costs)));
        return new Plan(splits.Cycle, site.Signals.Select(signal => TimingOf(signal, solved)));
    }

    private SignalTiming TimingOf(Signal signal, bool solved)
    {
        if (!crossovers.TryGetValue(signal, out var crossover))
        {
            return new SignalTiming(signal.Name, 0, splits[signal].Phases);
        }

        var run = solved ? crossover.Runs.First(each => Milp.Value(each.IsChosen) == 1) : crossover.Runs[0];
        int offset = solved ? Milp.Value(crossover.Offset) : run.First;
        return new SignalTiming(signal.Name, offset, run.Choice.Splits[signal].Phases);
    }

    /// <summary>θ, held to one of the unbroken runs of allowed offsets.</summary>
    private Crossover AddCrossover(IReadOnlyList<CrossoverChoice> choices)
    {
        var offset = milp.Whole(choices.Min(choice => choice.Offsets[0]), choices.Max(choice => choice.Offsets[^1]));
        OffsetRun[] runs =
        [
            .. from choice in choices
            from run in choice.Offsets.Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
            select new OffsetRun(choice, run.First(), run.Last(), milp.Whole(0, 1)),
        ];
        milp.Require(Milp.Sum(runs.Select(run => 1 * run.IsChosen)) == 1);
        milp.Require(offset >= Milp.Sum(runs.Select(run => run.First * run.IsChosen)));
        milp.Require(offset <= Milp.Sum(runs.Select(run => run.Last * run.IsChosen)));
        return new Crossover(offset, runs);
    }

    /// <summary>(11), (12) and (15) to (17); returns b.</summary>
    private Variable AddBand(SiteRoute route)
    {
        GreenWindow WindowAt(SiteLink storage, Plan plan) => BandWindows(plan, route, storage).Single();
        IEnumerable<double> SplitsAt(SiteLink storage) =>
            crossovers[storage.Signal!].Runs.Select(run => WindowAt(storage, run.Choice.Splits).Split);

        // A band is counted in whole seconds, and people may hold a turn for part of one.
        var main = WindowAt(route.AtMainSignal!, splits);
        var (mainStart, mainSplit) = (Math.Ceiling(main.Start), Math.Floor(main.Split));
        SiteLink[] others = [.. route.Storages.Where(storage => storage != route.AtMainSignal)];
        int cycle = splits.Cycle;
        double widest = Math.Min(mainSplit, others.Min(storage => SplitsAt(storage).Max()));
        var (band, exists, waitAtMain) = (milp.Real(0, widest), milp.Whole(0, 1), milp.Real(0, cycle));
        milp.Require(band <= widest * exists);
        milp.Require(band >= Math.Min(Bands.MinBand(site), cycle) * exists);
        if (!main.IsEndless)
        {
            milp.Require(waitAtMain + band <= mainSplit);
        }

        foreach (var storage in others.Where(storage => !WindowAt(storage, splits).IsEndless))
        {
            // w at the crossover follows from w at the main signal, give or take n cycles. Without a band it may fall
            // in the red.
            var crossover = crossovers[storage.Signal!];
            double arrival = mainStart + TimeFromMain(route, storage);
            var lead = crossover.Chosen(choice => splits.Wrap(arrival - WindowAt(storage, choice.Splits).Start));
            var wait = waitAtMain + lead - crossover.Offset + cycle * milp.Whole(-1, 1);
            double shortest = SplitsAt(storage).Min();
            var beyondShortest = crossover.Chosen(choice => WindowAt(storage, choice.Splits).Split - shortest);
            milp.Require(wait >= 0);
            milp.Require(wait + band <= cycle - (cycle - shortest) * exists + beyondShortest);
        }

        return band;
    }

    private sealed record OffsetRun(CrossoverChoice Choice, int First, int Last, Variable IsChosen);

    private sealed record Crossover(Variable Offset, OffsetRun[] Runs)
    {
        /// <summary>A figure of whichever choice the solver picks. It is a constant where they all agree.</summary>
        public LinearExpr Chosen(Func<CrossoverChoice, double> figureOf)
        {
            double first = figureOf(Runs[0].Choice);
            return Milp.Sum(Runs.Select(run => (figureOf(run.Choice) - first) * run.IsChosen)) + first;
        }
    }
}
