using System.IO.Compression;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// Unpacks a gzip, and fails unless all of it is whole members, and then perhaps zeros or line ends.
/// <see cref="GZipStream"/> stops in silence at bytes that begin no member, so one more member is put behind the last.
/// Either the content of that seal comes out, or unpacking has stopped in the padding.
/// </summary>
internal static class Gzip
{
    internal static IEnumerable<ReadOnlyMemory<byte>> Unpack(Lookahead<byte> packed)
    {
        byte[] seal = Guid.NewGuid().ToByteArray();
        var member = new MemoryStream();
        using (var packing = new GZipStream(member, CompressionLevel.NoCompression))
        {
            packing.Write(seal);
        }

        var input = new SealedInput(packed, member.ToArray());
        using var gzip = new GZipStream(input, CompressionMode.Decompress);
        byte[] block = new byte[FileContent.BlockLength];
        int length = gzip.ReadAtLeast(block, block.Length, throwOnEndOfStream: false);
        while (length == block.Length)
        {
            // The last bytes may be the seal, so they wait for the next block.
            yield return block.AsMemory(..^seal.Length);
            block.AsSpan(^seal.Length).CopyTo(block);
            length = seal.Length + gzip.ReadAtLeast(block.AsSpan(seal.Length), length - seal.Length, false);
        }

        bool isSealed = block.AsSpan(0, length).EndsWith(seal);
        yield return isSealed || input.HasOnlyPaddingLeft()
            ? block.AsMemory(0, isSealed ? length - seal.Length : length)
            : throw new InvalidDataException();
    }

    /// <summary>The packed bytes, and then the seal.</summary>
    private sealed class SealedInput(Lookahead<byte> packed, byte[] seal) : MemoryStream(seal)
    {
        private bool _gavePadding;

        public override bool CanSeek => false;

        private static ReadOnlySpan<byte> Padding => "\0\r\n"u8;

        // The last byte before any padding comes alone, so a reader who asks for more has got past it.
        public override int Read(byte[] buffer, int offset, int count)
        {
            int last = packed.Peek(count).LastIndexOfAnyExcept(Padding);
            Span<byte> bytes = packed.Take(last < 0 ? count : Math.Max(1, last));
            bytes.CopyTo(buffer.AsSpan(offset));
            _gavePadding = last < 0 && !bytes.IsEmpty;
            return bytes.IsEmpty ? base.Read(buffer, offset, count) : bytes.Length;
        }

        internal bool HasOnlyPaddingLeft()
        {
            while (_gavePadding && !packed.Peek(1).IsEmpty)
            {
                _gavePadding = !packed.Take(FileContent.BlockLength).ContainsAnyExcept(Padding);
            }

            return _gavePadding;
        }
    }
}
