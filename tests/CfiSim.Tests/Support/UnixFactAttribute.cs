namespace CfiSim.Tests.Support;

/// <summary>A test that needs sh, pipes, file modes or links that any user may make.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs Linux or macOS." : null;
}
