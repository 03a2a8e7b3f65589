using System.Globalization;
using System.IO.Compression;
using CfiSim.Control;
using CfiSim.Tests.Support;
using static CfiSim.Tests.Control.ControllerBench;

namespace CfiSim.Tests.Control;

/// <summary>Logs of a real controller in Oregon, from Shawn Strasser's atspm.</summary>
[Trait("Category", "External")]
public class FieldReplayTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private const int GreenBegins = 1, MinimumEnds = 3, GapOut = 4, YellowBegins = 8, WalkBegins = 21, DetectorOff = 81, DetectorOn = 82;

    [Fact]
    public void The_gap_outs_of_a_real_phase_come_at_the_logged_times()
    {
        var events = EventsOf(device: "454");
        double[] TimesOf(int kind, int parameter) => [.. events.Where(e => e.Kind == kind && e.Parameter == parameter).Select(e => e.Time)];
        (double From, double Until)[] SpansOf(int detector) =>
            [.. TimesOf(DetectorOn, detector).Select(on => (on, TimesOf(DetectorOff, detector).FirstOrDefault(off => off >= on, 1e6)))];

        // The list of detectors gives the phase 24 and 25. Detector 26 is not listed, and is the only one whose events
        // explain the greens that went on although those two were empty.
        (double From, double Until)[][] presence = [SpansOf(24), SpansOf(25), SpansOf(26)];

        var (replayed, exact) = (0, 0);
        foreach (double start in TimesOf(GreenBegins, 8))
        {
            double end = TimesOf(YellowBegins, 8).FirstOrDefault(time => time > start);
            double minimum = TimesOf(MinimumEnds, 8).FirstOrDefault(time => time > start);
            if (!TimesOf(GapOut, 8).Contains(end) || end <= minimum)
            {
                continue;
            }
            var phase = Phase(0, maxGreen: 200) with
            {
                IsRecalled = true,
                MinGreen = Ticks(minimum - start),
                Passage = Ticks(1),
                Detectors = [(0, 0), (1, 0), (2, 0)],
                Walks = TimesOf(WalkBegins, 8).Contains(start) ? [new WalkSettings(9, 0, Ticks(8), Ticks(20)) { IsRecalled = true }] : [],
            };
            var settings = new ControllerSettings([phase, Phase(1) with { IsRecalled = true }], Coordination: null);
            var log = Run(settings, 200, _ => [.. presence.Select(spans => new Scripted([.. spans.Select(span => (span.From - start, span.Until - start))]))]);
            replayed++;
            exact += Math.Abs(Seconds(log.Greens[0].End) - (end - start)) < 0.11 ? 1 : 0;
        }
        output.WriteLine($"{exact} of {replayed}");
        Assert.Equal((59, 59), (replayed, exact));
    }

    private static List<(double Time, int Kind, int Parameter)> EventsOf(string device)
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(Checkout.OutsideData("field/events.csv.gz")), CompressionMode.Decompress));
        var rows = reader.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries).Select(line => line.Split(','));
        static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);
        return
        [
            .. from row in rows
            where row.Length == 4 && row[1] == device && Whole(row[3]) is 8 or 24 or 25 or 26
            select (DateTime.Parse(row[0], CultureInfo.InvariantCulture).TimeOfDay.TotalSeconds, Whole(row[2]), Whole(row[3])),
        ];
    }
}
