using System.Buffers.Binary;
using System.Security.Cryptography;
using CfiSim.Input;
using CfiSim.Model;
using MessagePack;
using MessagePack.Resolvers;
using Microsoft.Win32.SafeHandles;

namespace CfiSim.Studies;

/// <summary>
/// A file of frames, each the MessagePack array ["CFIS", checksum, format, payload]. Every part before the payload has
/// a fixed width, so that a reader can find the next frame after damage. The checksum covers all that follows it.
/// </summary>
internal sealed class FrameFile(string path) : IDisposable
{
    public const byte Format = 1;

    private const int ChecksumAt = 7;
    private const int CheckedFrom = 15;
    private const int FormatAt = 16;
    private const int LengthAt = 18;
    private const int PayloadAt = 22;
    private const int MaxPayload = 16 * InputFile.Megabyte;

    private static readonly MessagePackSerializerOptions Serializing =
        StandardResolverAllowPrivate.Options.WithSecurity(MessagePackSecurity.UntrustedData);

    private readonly SafeFileHandle file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);

    public long Length => RandomAccess.GetLength(file);

    private static ReadOnlySpan<byte> Marker =>
        [
            MessagePackCode.MinFixArray + 4,
            MessagePackCode.MinFixStr + 4,
            (byte)'C',
            (byte)'F',
            (byte)'I',
            (byte)'S',
            MessagePackCode.UInt64,
        ];

    public static byte[] Frame<T>(T value, byte format = Format)
    {
        byte[] payload = MessagePackSerializer.Serialize(value, Serializing);
        byte[] frame =
        [
            .. Marker,
            .. new byte[8], // The checksum, filled in below.
            MessagePackCode.UInt8,
            format,
            MessagePackCode.Bin32,
            .. new byte[4], // The payload's length, filled in below.
            .. payload,
        ];
        BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(LengthAt), payload.Length);
        Checksum(frame).CopyTo(frame.AsSpan(ChecksumAt));
        return frame;
    }

    /// <summary>
    /// The value framed at an offset and where its frame ends, or null when no valid frame starts there.
    /// </summary>
    /// <exception cref="InputException">The frame is valid, but of a later format.</exception>
    public (T Value, long End)? Read<T>(long offset)
    {
        Span<byte> start = stackalloc byte[PayloadAt];
        if (Fill(start, offset) < PayloadAt || !start.StartsWith(Marker))
        {
            return null;
        }

        int length = BinaryPrimitives.ReadInt32BigEndian(start[LengthAt..]);
        if (length is <= 0 or > MaxPayload)
        {
            return null;
        }

        byte[] frame = new byte[PayloadAt + length];
        if (Fill(frame, offset) < frame.Length || !Checksum(frame).SequenceEqual(start[ChecksumAt..CheckedFrom]))
        {
            return null;
        }

        if (frame[FormatAt] != Format)
        {
            throw InputFile.Error(
                path,
                $"the store is of format {frame[FormatAt]}, and this version of CfiSim reads format {Format}. "
                    + "Use a newer CfiSim."
            );
        }

        try
        {
            return MessagePackSerializer.Deserialize<T?>(frame.AsMemory(PayloadAt), Serializing) is { } value
                ? (value, offset + frame.Length)
                : null;
        }
        catch (MessagePackSerializationException)
        {
            return null;
        }
    }

    /// <summary>
    /// The first place after an offset where a frame may start; the end of the file when there is none.
    /// </summary>
    public long NextMarker(long offset)
    {
        Span<byte> block = stackalloc byte[4096];
        for (long from = offset + 1; ; from += block.Length - Marker.Length)
        {
            int read = Fill(block, from);
            int found = block[..read].IndexOf(Marker);
            if (found >= 0 || read < block.Length)
            {
                return from + (found >= 0 ? found : read);
            }
        }
    }

    public void Dispose() => file.Dispose();

    private static ReadOnlySpan<byte> Checksum(byte[] frame) =>
        SHA256.HashData(frame.AsSpan(CheckedFrom)).AsSpan(0, CheckedFrom - ChecksumAt);

    private int Fill(Span<byte> bytes, long offset)
    {
        int filled = 0;
        while (filled < bytes.Length)
        {
            int read = RandomAccess.Read(file, bytes[filled..], offset + filled);
            if (read == 0)
            {
                break;
            }

            filled += read;
        }

        return filled;
    }
}
