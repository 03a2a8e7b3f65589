using CfiSim.Input;
using CfiSim.Model;

namespace CfiSim.Files;

/// <summary>Recognises the ways in which a machine refuses a write, and says each in plain words.</summary>
internal static class WriteFailure
{
    // .NET gives errno as the HResult on Unix, and the Win32 code under 0x8007 on Windows.
    private const int UnixDiskFull = 28;
    private const int LinuxQuotaExceeded = 122;
    private const int LinuxLocked = 11;
    private const int WindowsSharingViolation = unchecked((int)0x80070020);
    private const int WindowsLockViolation = unchecked((int)0x80070021);
    private const int WindowsHandleDiskFull = unchecked((int)0x80070027);
    private const int WindowsDiskFull = unchecked((int)0x80070070);

    public static bool Is(Exception failure) =>
        failure is IOException or UnauthorizedAccessException || IsSizeLimit(failure);

    public static InputException Error(string place, Exception failure) =>
        InputFile.Error(place, $"cannot be written. {Cause(failure)}", failure);

    private static string Cause(Exception failure) =>
        failure switch
        {
            _ when IsSizeLimit(failure) =>
                "It has reached the limit on the size of a file. Raise the limit (ulimit -f), or use another disk.",
            UnauthorizedAccessException => "You do not have permission to write there.",
            { HResult: UnixDiskFull or WindowsDiskFull or WindowsHandleDiskFull } =>
                "The disk is full. Make room, or use another disk.",
            { HResult: LinuxQuotaExceeded } => "Your disk quota is used up. Make room, or use another disk.",
            { HResult: LinuxLocked or WindowsSharingViolation or WindowsLockViolation } =>
                "It is open in another program, such as Excel. Close it there.",
            _ => failure.Message,
        };

    /// <summary>.NET reports this as an argument out of range, which only its message tells from a bug.</summary>
    private static bool IsSizeLimit(Exception failure) =>
        failure is ArgumentOutOfRangeException
        && failure.Message.Contains("too large for the file system", StringComparison.Ordinal);
}
