using CfiSim.Counts;
using CfiSim.Model;
using CfiSim.Tests.Support;

namespace CfiSim.Tests.Counts;

public class LayoutTests : CountFileTest
{
    public static TheoryData<string> Layouts => [.. Survey.Layouts.Keys];

    [Theory, MemberData(nameof(Layouts))]
    public void Every_layout_gives_the_same_hour_however_it_is_saved(string layout) => SavedForms.InCulture("tr-TR", () =>
        {
            string text = Survey.Layouts[layout];
            string[][] rows = [.. text.Split('\n').Select(line => line.Split(','))];
            string Rewritten(string separator, Func<string, string> cell, int width = 0) =>
                string.Join(
                    '\n',
                    rows.Select(row =>
                        string.Join(separator, row.Concat(Enumerable.Repeat("", Math.Max(0, width - row.Length))).Select(cell))
                    )
                );
            string[] texts =
            [
                Rewritten(";", cell =>
                    cell.Length > 1 && cell.All(char.IsAsciiDigit) && cell.Length < 4 && !layout.Contains("apart") ? cell + ",0" : cell
                ),
                Rewritten("\t", cell => cell + " "),
                Rewritten(", ", cell => $"\"{cell.Replace("\"", "\"\"")}\""),
                Rewritten(",", cell => cell, width: 60),
                text.ToUpperInvariant(),
                $"sep=,\nTraffic survey, exported by Zoë\n\n{text}\n,,,\nEnd of report\n",
            ];
            var forms = SavedForms.Of(text).Where((_, i) => i % 5 == 0).Concat(texts.Select(System.Text.Encoding.UTF8.GetBytes));
            Assert.All([.. forms, Xlsx.Of(("Sheet1", text.Replace("=\"", "").Replace("\"", ""))), Xlsx.OldXls(text)], bytes =>
                AssertSurvey(Read(bytes), layout)
            );
        });

    [Fact]
    public void Sheets_of_classes_are_added_once_beside_their_sum_their_subtotal_and_bicycles()
    {
        var reading = Read(
            Xlsx.Of(
                ("Notes", "Counted by video"),
                ("Summary", "Period,NBL,NBT\nAM peak,1,2\nPM peak,3,4"),
                ("Totals", Survey.ByLeg((q, m) => Survey.All(q, m) + 2).Replace(" From", "~From")),
                ("Lights", Survey.ByLeg(Survey.Cars)),
                ("Heavy", Survey.ByLeg(Survey.Heavy)),
                ("Buses", Survey.ByLeg((q, m) => Survey.Heavy(q, m) / 2)),
                ("Single-Unit Trucks", Survey.ByLeg((q, m) => (Survey.Heavy(q, m) + 1) / 2)),
                ("Bicycles on Road", Survey.ByLeg((_, _) => 2)),
                (".template", Survey.ByLeg((_, _) => 0))
            )
        );
        AssertSurvey(reading, "classes");
        Assert.Equal(new DateOnly(2026, 3, 24), reading.Date);
        Assert.Contains(reading.LeftOut, sentence => sentence.Contains("\"Notes\" and \".template\""));
    }

    [Fact]
    public void A_total_and_its_heavy_vehicles_give_the_total_and_the_share() =>
        AssertSurvey(Read(Xlsx.Of(("All vehicles", Survey.ByLeg(Survey.All)), ("HV", Survey.ByLeg(Survey.Heavy)))), "classes");

    [Fact]
    public void Sheets_that_disagree_and_name_no_class_must_be_chosen_between()
    {
        byte[] book = Xlsx.Of(("Mill", Survey.ByLeg(Survey.Cars)), ("Quay", Survey.ByLeg(Survey.All)));
        Refusal.Names(() => Read(book), "sheet \"Quay\", row 5", "sheet \"Mill\", row 5", "--intersection");
        AssertSurvey(Read(book, "quay"), "");
    }

    [Fact]
    public void Synchros_streets_and_heavy_percentages_are_read_and_a_fifth_leg_is_reported()
    {
        string text = Survey
            .Layouts["hourly Synchro network"]
            .Replace(",,,,\nLane Group Flow", ",35,,,\nHeavyVehicles,7,,2,12.5\nLane Group Flow");
        var reading = Read(text, "quay & mill");
        Assert.Equal(("7", "Mill Rd & Quay St"), (reading.Site.Id, reading.Site.Name));
        Assert.Equal([0.02, 0.125, null], reading.Demand.HeavyShares.Take(3));
        Assert.Contains("fifth leg are left out, since the model has none: 35", Assert.Single(reading.Warnings));
    }

    [Fact]
    public void Pasted_titles_are_matched_by_order_when_approaches_have_different_turns()
    {
        var demand = Read(
            "Eastbound\tWestbound\tSouthbound\t\nL\tT\tTotal\tT\tR\tTotal\tL\tR\tTotal\tVehicle Total\n5:00 "
                + "PM\t1\t2\t3\t4\t5\t9\t6\t7\t13\t25"
        ).Demand;
        Assert.Equal([0, 0, 0, 6, 0, 7, 1, 2, 0, 0, 4, 5], Movements.All.Select(m => demand[m]));
    }

    private static void AssertSurvey(CountReading reading, string layout)
    {
        Assert.Equal(Survey.Volumes, Movements.All.Select(m => reading.Demand[m]));
        Assert.Equal(layout.Contains("classes") ? Survey.HeavyShares.Cast<double?>() : new double?[12], reading.Demand.HeavyShares);
        bool hourly = layout.Contains("hourly");
        Assert.Equal(hourly ? null : new TimeOnly(16, 45), reading.Start);

        // A unit of the swell is 3 + 4 + … + 14 = 102 cars, and each quarter has 18 heavy vehicles.
        Assert.Equal(hourly ? null : (30 * 102 + 72) / (4.0 * (9 * 102 + 18)), reading.PeakHourFactor);
        Assert.DoesNotContain(reading.Warnings, warning => !warning.Contains("peak-hour factor"));
    }
}
