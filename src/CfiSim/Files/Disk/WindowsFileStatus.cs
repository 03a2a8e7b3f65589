using System.Runtime.InteropServices;

namespace CfiSim.Files;

/// <summary>The fields of Windows' BY_HANDLE_FILE_INFORMATION that tell one file from another.</summary>
[StructLayout(LayoutKind.Explicit, Size = 52)]
internal struct WindowsFileStatus
{
    /// <summary>Asks for no access, so that a file which another program has locked can still be identified.</summary>
    private const uint NoAccess = 0;

    /// <summary>FILE_FLAG_BACKUP_SEMANTICS, without which a folder cannot be opened.</summary>
    private const uint AllowFolders = 0x02000000;

    private const nint InvalidHandle = -1;

    [FieldOffset(28)]
    public uint Volume;

    [FieldOffset(44)]
    public uint IndexHigh;

    [FieldOffset(48)]
    public uint IndexLow;

    public readonly ulong Index => ((ulong)IndexHigh << 32) | IndexLow;

    /// <summary>Follows links. Null where there is no such file.</summary>
    public static WindowsFileStatus? Of(string fullPath)
    {
        const FileShare Shared = FileShare.ReadWrite | FileShare.Delete;
        nint file = CreateFileW(fullPath, NoAccess, Shared, 0, FileMode.Open, AllowFolders, 0);
        if (file == InvalidHandle)
        {
            return null;
        }

        bool isKnown = GetFileInformationByHandle(file, out var status);
        CloseHandle(file);
        return isKnown ? status : null;
    }

    [DllImport("kernel32.dll", CharSet = CharSet.Unicode, ExactSpelling = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern nint CreateFileW(
        string path,
        uint access,
        FileShare share,
        nint security,
        FileMode mode,
        uint flags,
        nint template
    );

    [DllImport("kernel32.dll", ExactSpelling = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static extern bool GetFileInformationByHandle(nint file, out WindowsFileStatus status);

    [DllImport("kernel32.dll", ExactSpelling = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static extern bool CloseHandle(nint file);
}
