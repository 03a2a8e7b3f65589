using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;
using CfiSim.Reports;

namespace CfiSim.Tests.Reports;

public class HtmlTests
{
    private const string Hostile = "</script><b title='x'>\"Oak\" & Mill";

    [Fact]
    public void Text_stays_text_in_an_element_and_in_an_attribute()
    {
        var element = XElement.Parse(Html.Of($"<p title=\"{Hostile}\">{Html.Of($"{Hostile}")}</p>").ToString());

        Assert.Equal((Hostile, Hostile, false), (element.Value, element.Attribute("title").Value, element.HasElements));
    }

    [Fact]
    public void Embedded_data_cannot_end_its_element_and_reads_back_the_same()
    {
        string markup = Html.Data("data", "[\"</script><!--\"]").ToString();
        string json = markup[(markup.IndexOf('>') + 1)..markup.IndexOf("</", StringComparison.Ordinal)];

        Assert.DoesNotContain('<', json);
        Assert.Equal(["</script><!--"], JsonSerializer.Deserialize<string[]>(json));
    }

    [Fact]
    public void Numbers_ignore_the_culture()
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };
        string markup = Html.Of($"{1.5} {-3} {2.0:0.0}").ToString();
        CultureInfo.CurrentCulture = before;

        Assert.Equal("1.5 -3 2.0", markup);
    }
}
