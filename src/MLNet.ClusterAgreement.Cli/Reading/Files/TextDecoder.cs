using System.Buffers;
using System.Text;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// The text of a file. Without a mark of byte order it is UTF-8, unless its first bytes beyond ASCII are not, and then
/// Windows-1252. A byte that can't be decoded is an error, since replacing it could make two labels one.
/// </summary>
internal sealed class TextDecoder(InputFile file)
{
    private const int BlockLength = FileContent.BlockLength;
    private const string HasNul =
        "There is a NUL character, so this is not text in the encoding used. Save it as CSV, or pass --encoding.";

    private static readonly UTF8Encoding GuessedUtf8 = new(false, throwOnInvalidBytes: true);

    private readonly Lookahead<byte> _bytes = file.Content.Bytes;
    private readonly char[] _chars = new char[Encoding.UTF8.GetMaxCharCount(BlockLength + 4)];
    private Encoding? _encoding;
    private Decoder? _decoder;
    private long _line = 1;

    internal IEnumerable<ReadOnlyMemory<char>> Blocks()
    {
        _encoding = Declared();
        for (bool isFirst = true; !_bytes.Peek(1).IsEmpty; isFirst = false)
        {
            _encoding ??= Guess();
            _decoder ??= _encoding?.GetDecoder();
            ReadOnlyMemory<char> text = _chars.AsMemory(0, DecodeBlock());
            int nul = text.Span.IndexOf('\0');
            _line += (nul < 0 ? text : text[..nul]).Span.Count('\n');
            bool hasMark = isFirst && text.Span is ['\uFEFF', ..];
            yield return nul < 0 ? text[(hasMark ? 1 : 0)..] : throw file.Fault(_line, HasNul);
        }
    }

    /// <summary>The encoding by the option or the first bytes. For UTF-16 those tell the byte order.</summary>
    private Encoding? Declared()
    {
        Encoding? given = file.Hints.Encoding;
        string? marked = _bytes.Peek(4) switch
        {
            [0xEF, 0xBB, 0xBF, ..] => "utf-8",
            [0xFF, 0xFE, 0, 0] => "utf-32",
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0] => "utf-16",
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0] => "utf-16BE",
            _ => null,
        };
        return (given?.WebName, marked) is (null, not null) or ("utf-16", "utf-16BE")
            ? Encodings.Strict(marked!)
            : given;
    }

    /// <summary>Null while the text is ASCII.</summary>
    private Encoding? Guess()
    {
        int first = _bytes.Peek(BlockLength).IndexOfAnyInRange<byte>(0x80, 0xFF);
        if (first < 0 || Rune.DecodeFromUtf8(_bytes.Peek(first + 4)[first..], out _, out _) == OperationStatus.Done)
        {
            return first < 0 ? null : GuessedUtf8;
        }

        long line = _line + _bytes.Peek(first).Count((byte)'\n');
        file.Warn(line, "This is not UTF-8, so it was read as Windows-1252. If labels look wrong, pass --encoding.");
        return Encodings.Strict("windows-1252");
    }

    private int DecodeBlock()
    {
        bool isLast = _bytes.Peek(BlockLength + 1).Length <= BlockLength;
        Span<byte> block = _bytes.Take(BlockLength);
        try
        {
            return _decoder?.GetChars(block, _chars, isLast) ?? Encoding.ASCII.GetChars(block, _chars);
        }
        catch (DecoderFallbackException fault)
        {
            long line = _line + block[..Math.Clamp(fault.Index, 0, block.Length)].Count((byte)'\n');
            throw ReferenceEquals(_encoding, GuessedUtf8)
                ? file.Fault(line, "This line is not UTF-8, but text before it is. Save the file in one encoding.")
                : file.Fault(line, $"This is not valid {_encoding!.WebName}. Pass the right --encoding.");
        }
    }
}
