using CfiSim.Layouts;
using CfiSim.Model;

namespace CfiSim.Timing;

/// <summary>
/// One crossover's part of the aims, for each of its splits and offsets, once the main signal is timed. It is exact,
/// except for a band that passes another crossover too. Each of the two counts half of the band that it alone would
/// allow, so the sum over the crossovers is a bound.
/// </summary>
internal sealed class CrossoverTable
{
    private readonly IReadOnlyList<Phase> phases;
    private readonly SignalLoads loads;
    private readonly Pair[] pairs;
    private readonly Passage[] passages;
    private readonly Dictionary<int, Row[]> rowsByCycle = [];

    public CrossoverTable(Site site, Demand demand, Signal signal, WeightedBand[] bands, Plan anyPlan)
    {
        var flows = LinkFlow.All(site, demand);
        var storages = PaperModel.Score(site, demand, anyPlan).Storages;
        PhaseSpan SpanOf(SiteLink link) => PhaseSpan.Of(GreenWindow.Of(anyPlan, link).Single());
        Pair PairOf(LinkFlow flow) =>
            new(flow, SpanOf(flow.Upstream!), SpanOf(flow.Link), storages[flow.Link.Name].Limit * flow.Link.Lanes);

        Signal = signal;
        phases = site.SequenceOf(signal);
        loads = new SignalLoads(signal, flows, anyPlan);
        pairs = [.. OffsetStep.PairsAt(signal, flows).Select(PairOf)];
        passages =
        [
            .. from band in bands
            from storage in band.Route.Storages
            where storage.Signal == signal
            let window = OffsetProgram.BandWindows(anyPlan, band.Route, storage).Single()
            select new Passage(band, PhaseSpan.Of(window), OffsetProgram.TimeFromMain(band.Route, storage)),
        ];
    }

    public Signal Signal { get; }

    /// <summary>How many times the offsets of one set of splits have been gone through.</summary>
    public long Scans { get; private set; }

    /// <summary>The best that its splits alone can give at a cycle, without (24) and the bands.</summary>
    public Aims BestOwnAims(int cycle) => RowsAt(cycle)[0].Own;

    /// <summary>The most that its share of the bands can add to that.</summary>
    public double MostBandValue(int[] mainSplits, int cycle) =>
        passages.Sum(passage => passage.Band.MostValue(mainSplits, cycle) / passage.Band.Crossovers);

    /// <summary>The best of all its splits and offsets; null if none beats <paramref name="floor"/>.</summary>
    public Aims? Best(int[] mainSplits, int cycle, Aims floor)
    {
        double mostBandValue = MostBandValue(mainSplits, cycle);
        Aims? best = null;
        foreach (var row in RowsAt(cycle))
        {
            if (!row.Own.Plus(mostBandValue).Beats(best ?? floor))
            {
                continue;
            }

            foreach (var aims in ByOffset(row, mainSplits, cycle))
            {
                best = aims.Beats(best ?? floor) ? aims : best;
            }
        }

        return best;
    }

    /// <summary>
    /// The splits and offsets that tie with <paramref name="least"/> on the first two aims and reach it on the third.
    /// </summary>
    public IEnumerable<(int[] Splits, double Multiplier, int[] Offsets)> Reaching(
        int[] mainSplits,
        int cycle,
        Aims least
    )
    {
        double mostBandValue = MostBandValue(mainSplits, cycle);
        foreach (var row in RowsAt(cycle).Where(row => !least.Beats(row.Own.Plus(mostBandValue))))
        {
            var byOffset = ByOffset(row, mainSplits, cycle);
            int[] offsets = [.. Enumerable.Range(0, cycle).Where(offset => !least.Beats(byOffset[offset]))];
            if (offsets.Length > 0)
            {
                yield return (row.Splits, row.Own.Value, offsets);
            }
        }
    }

    /// <summary>Every set of splits, the best first.</summary>
    private Row[] RowsAt(int cycle)
    {
        if (!rowsByCycle.TryGetValue(cycle, out var rows))
        {
            var all = SplitRanges.Of(phases, cycle).All();
            rows = [.. all.Select(splits => new Row(splits, loads.AimsOf(splits, cycle))).OrderBy(row => row.Own.Rank)];
            rowsByCycle[cycle] = rows;
        }

        return rows;
    }

    private Aims[] ByOffset(Row row, int[] mainSplits, int cycle)
    {
        Scans++;
        double[] excess = new double[cycle];
        double[] value = new double[cycle];
        foreach (var pair in pairs)
        {
            AddExcess(pair, row.Splits, mainSplits, excess);
        }

        foreach (var (band, atCrossover, timeFromMain) in passages)
        {
            var main = Arc.Of(band.AtMain, mainSplits).InWholeSeconds();
            var own = Arc.Of(atCrossover, row.Splits);
            for (int offset = 0; offset < cycle; offset++)
            {
                double width = main.Overlap(own, offset - timeFromMain, cycle).Longest;
                value[offset] += band.ValueOf(width, cycle) / band.Crossovers;
            }
        }

        var aims = new Aims[cycle];
        for (int offset = 0; offset < cycle; offset++)
        {
            aims[offset] = row.Own + new Aims(excess[offset], 0, value[offset]);
        }

        return aims;
    }

    /// <summary>Adds one flow's excess of (24) at each offset.</summary>
    private void AddExcess(Pair pair, int[] splits, int[] mainSplits, double[] excess)
    {
        int cycle = excess.Length;
        bool isOutbound = pair.Flow.Link.Signal == Signal;
        var upstream = Arc.Of(pair.Upstream, isOutbound ? mainSplits : splits);
        var downstream = Arc.Of(pair.Downstream, isOutbound ? splits : mainSplits);
        double perSecond = pair.Flow.Flow * cycle / upstream.Length;
        for (int offset = 0; offset < cycle; offset++)
        {
            int shift = (isOutbound ? offset : -offset) - pair.Flow.TravelTime;
            double uncoordinated = upstream.Length - upstream.Overlap(downstream, shift, cycle).Total;
            excess[offset] += Math.Max(0, perSecond * uncoordinated - pair.Room);
        }
    }

    private sealed record Row(int[] Splits, Aims Own);

    /// <summary>A flow between this crossover and the main signal, with its two windows and its z.</summary>
    private sealed record Pair(LinkFlow Flow, PhaseSpan Upstream, PhaseSpan Downstream, double Room);

    /// <summary>A band that passes this crossover.</summary>
    private sealed record Passage(WeightedBand Band, PhaseSpan AtCrossover, int TimeFromMain);
}
