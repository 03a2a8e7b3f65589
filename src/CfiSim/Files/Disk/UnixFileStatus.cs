using System.Runtime.InteropServices;
using System.Text;

namespace CfiSim.Files;

/// <summary>What stat(2) says of a file on Linux and macOS. .NET has no public call for an inode or a type.</summary>
/// <remarks>
/// It is read through the runtime's native library, whose structure is the same on every system, unlike libc's.
/// The size leaves room for fields that a later runtime may add.
/// </remarks>
[StructLayout(LayoutKind.Explicit, Size = 512)]
internal struct UnixFileStatus
{
    private const int TypeMask = 0xF000;
    private const int RegularFileType = 0x8000;
    private const int FolderType = 0x4000;

    [FieldOffset(4)]
    public int Mode;

    [FieldOffset(88)]
    public ulong Device;

    [FieldOffset(104)]
    public ulong Inode;

    /// <summary>Whether this is a pipe, a device or a socket.</summary>
    public readonly bool IsSpecial => (Mode & TypeMask) is not (RegularFileType or FolderType);

    /// <summary>Follows links. Null where there is no such file.</summary>
    public static UnixFileStatus? Of(string fullPath)
    {
        byte[] terminatedPath = Encoding.UTF8.GetBytes(fullPath + '\0');
        return Stat(terminatedPath, out var status) == 0 ? status : null;
    }

    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    private static extern int Stat(byte[] path, out UnixFileStatus status);
}
