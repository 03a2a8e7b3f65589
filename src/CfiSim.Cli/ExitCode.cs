namespace CfiSim.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Bug = 1;

    /// <summary>Also a failed write or a limit of the machine: anything that the user can put right.</summary>
    public const int BadInput = 2;
    public const int Overflow = 3;

    /// <summary>128 plus SIGINT, as shells expect.</summary>
    public const int Interrupted = 130;
}
