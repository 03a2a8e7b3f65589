using CfiSim.Counts;
using CfiSim.Model;

namespace CfiSim.Tests.Counts;

public class PropertyTests : CountFileTest
{
    /// <summary>CFISIM_FUZZ multiplies the rounds, for a longer search.</summary>
    private static readonly int Rounds =
        200 * (int.TryParse(Environment.GetEnvironmentVariable("CFISIM_FUZZ"), out int effort) ? effort : 1);

    [Fact]
    public void A_random_count_in_a_random_layout_is_read_back()
    {
        for (int seed = 0; seed < Rounds; seed++)
        {
            var count = new RandomCount(seed);
            string text = seed % 4 == 0 ? $"# Sheet1\n{Join(count.Rows(), ',')}" : Join(count.Rows(), ",;\t"[seed % 3]);

            var (reading, failure) = Try(text);

            Assert.True(reading?.Start == count.Start && IsRight(reading, count), $"Seed {seed}: {failure}\n{text}");
        }
    }

    /// <summary>Each row has its total, since nothing else could show that a count has become another number.</summary>
    [Fact]
    public void A_damaged_count_gives_the_right_volumes_a_new_warning_or_a_refusal()
    {
        for (int seed = 0; seed < 2 * Rounds; seed++)
        {
            var count = new RandomCount(seed);
            List<string[]> rows = [.. count.ByColumn()];
            var before = ReadSheets(Join(rows, ',')).Warnings;
            Damage(rows, new Random(seed));

            var (reading, failure) = Try(Join(rows, ','));

            bool isTold =
                reading?.Warnings.Except(before).Any(warning => !warning.Contains("peak-hour factor")) == true;
            Assert.True(
                failure is InputException || (failure is null && (isTold || IsRight(reading, count))),
                $"Seed {seed}: {failure}\n{Join(rows, ',')}"
            );
        }
    }

    private static string Join(IEnumerable<string[]> rows, char separator) =>
        string.Join('\n', rows.Select(row => string.Join(separator, row)));

    private static bool IsRight(CountReading reading, RandomCount count) =>
        count.Volumes.SequenceEqual(Movements.All.Select(movement => reading.Demand[movement]));

    /// <summary>Spoils one cell of any row, or drops or repeats a row that has rows of counts on both sides.</summary>
    private static void Damage(List<string[]> rows, Random random)
    {
        bool IsOfCounts(int i) => i >= 0 && i < rows.Count && rows[i][0] is [>= '0' and <= '9', ..];
        int line = random.Next(rows.Count);
        string[] row = rows[line];
        int at = random.Next(row.Length);
        switch (random.Next(5))
        {
            // Without its middle row, a count of three half hours would be a sound count of two hours.
            case 0 when Enumerable.Range(line - 1, 4).All(IsOfCounts):
                rows.RemoveAt(line);
                break;
            case 1:
                rows.Insert(line, row);
                break;
            case 2:
                rows[line] = [.. row[..at], .. row[(at + 1)..]];
                break;
            case 3 when at > 0 && IsOfCounts(line):
                row[at] = $"{random.Next(1, 10)}{row[at]}";
                break;
            default:
                row[at] = random.GetItems(["", "*", "-", "xyz", "6OO", "#REF!", "-4"], 1)[0];
                break;
        }
    }

    private (CountReading Reading, Exception Failure) Try(string text)
    {
        CountReading reading = null;
        var failure = Record.Exception(() => reading = ReadSheets(text));
        return (reading, failure);
    }
}
