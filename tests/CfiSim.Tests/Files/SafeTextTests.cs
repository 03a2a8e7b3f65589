using CfiSim.Input;

namespace CfiSim.Tests.Files;

public class SafeTextTests
{
    [
        Theory,
        InlineData("Rue de l'Église", "Rue de l'Église"),
        InlineData("a\u001b[2Jb", "a\uFFFD[2Jb"),
        InlineData("a\r\nb\u202E", "a  b\uFFFD")
    ]
    public void A_name_cannot_steer_the_terminal(string name, string shown) => Assert.Equal(shown, SafeText.ForTerminal(name));

    [Theory, InlineData("=1+1", "'=1+1"), InlineData("\t@x", "' @x"), InlineData("-a", "'-a"), InlineData("two-step", "two-step")]
    public void A_name_cannot_become_a_formula(string name, string cell) => Assert.Equal(cell, SafeText.ForCell(name));
}
