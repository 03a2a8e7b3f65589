namespace CfiSim.Tests.Docs;

public class ShownOutputTests
{
    private const string Printed = "Plans\r\n practice  21.6  \r\n refined   20.2\r\n\r\nUse refined.\r\n";

    [Theory]
    [InlineData("Plans\n practice  21.6\n refined   20.2\n\nUse refined.\n")]
    [InlineData(" refined   20.2\n")]
    [InlineData("Plans\n\n[the table]\n\nUse refined.\n")]
    [InlineData("Plans\n[a row]\n refined   20.2\n")]
    public void Whole_lines_with_their_gaps_marked_are_accepted(string shown) =>
        Assert.Null(ShownOutput.FirstMissingPassage(shown, Printed));

    [Theory]
    [InlineData(" refined   20.3\n", " refined   20.3")]
    [InlineData(" refined   20\n", " refined   20")]
    [InlineData("Plans\n refined   20.2\n", "Plans\n refined   20.2")]
    [InlineData("Use refined.\n[the table]\nPlans\n", "Plans")]
    [InlineData("Plans\n[the table]\nPlans\n", "Plans")]
    public void A_stale_figure_a_cut_line_an_unmarked_gap_or_another_order_is_found(string shown, string missing) =>
        Assert.Equal(missing, ShownOutput.FirstMissingPassage(shown, Printed));
}
