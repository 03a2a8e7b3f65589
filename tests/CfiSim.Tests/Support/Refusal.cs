using CfiSim.Model;

namespace CfiSim.Tests.Support;

internal static class Refusal
{
    /// <summary>Asserts that the action is refused as bad input, in a message that has each of these parts.</summary>
    public static string Names(Action action, params string[] parts)
    {
        string message = Assert.Throws<InputException>(action).Message;
        Assert.True(parts.All(message.Contains), $"Expected {string.Join(" and ", parts.Where(p => !message.Contains(p)))} in: {message}");
        return message;
    }
}
