using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// The text of a file. Without a mark of byte order it is UTF-8, unless its first bytes beyond ASCII are not, and then
/// Windows-1252. A byte that can't be decoded is an error, since replacing it could make two labels one.
/// </summary>
internal sealed class DecodingReader : TextReader
{
    /// <summary>The most characters in a row, and so in a label.</summary>
    internal const int MaxRowLength = 1_000_000;

    private const int ChunkLength = 1 << 16;

    private readonly InputFile _file;
    private readonly byte[] _bytes = new byte[ChunkLength];
    private readonly char[] _chars = new char[2 * ChunkLength];
    private Encoding? _encoding;
    private Decoder? _decoder;
    private ReadOnlyMemory<char> _unread;
    private int _carried;
    private long _line = 1;
    private bool _isUtf8;
    private bool _hasStarted;
    private bool _hasEnded;

    internal DecodingReader(InputFile file)
    {
        _file = file;
        _encoding = file.Hints.Encoding;
        string? marked = Recognise(file.Start);
        _encoding =
            marked is not null && (_encoding is null || (_encoding.WebName == "utf-16" && marked == "utf-16BE"))
                ? Encodings.Strict(marked)
                : _encoding;
        _decoder = _encoding?.GetDecoder();
    }

    /// <summary>At least this many of the next characters, or all that are left, which will be read again.</summary>
    internal string LookAhead(int length)
    {
        var text = new StringBuilder();
        do
        {
            text.Append(_unread);
        } while (text.Length < length && TryDecode());
        string ahead = text.ToString();
        _unread = ahead.AsMemory();
        return ahead;
    }

    internal void Skip(int lookedAt) => _unread = _unread[lookedAt..];

    public override int Peek()
    {
        bool hasMore = !_unread.IsEmpty || TryDecode();
        return !hasMore ? -1
            : _unread.IsEmpty ? Peek()
            : _unread.Span[0];
    }

    public override int Read()
    {
        int letter = Peek();
        Skip(letter < 0 ? 0 : 1);
        return letter;
    }

    /// <summary>The next line, cut off just past the limit of a row.</summary>
    public override string? ReadLine()
    {
        var line = new StringBuilder();
        int letter;
        while ((letter = Read()) is not (-1 or '\r' or '\n'))
        {
            line.Append((char)letter, line.Length > MaxRowLength ? 0 : 1);
        }

        Skip(letter == '\r' && Peek() == '\n' ? 1 : 0);
        return letter < 0 && line.Length == 0 ? null : line.ToString();
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int filled = 0;
        while (filled < buffer.Length && (!_unread.IsEmpty || TryDecode()))
        {
            int length = Math.Min(buffer.Length - filled, _unread.Length);
            _unread.Span[..length].CopyTo(buffer[filled..]);
            _unread = _unread[length..];
            filled += length;
        }

        return filled;
    }

    private static string? Recognise(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => "utf-8",
            [0xFF, 0xFE, 0, 0, ..] => "utf-32",
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => "utf-16",
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => "utf-16BE",
            _ => null,
        };

    private bool TryDecode()
    {
        if (_hasEnded)
        {
            return false;
        }

        int length = _carried + _file.Read(_bytes.AsSpan(_carried));
        _hasEnded = length < _bytes.Length;
        Span<byte> bytes = _bytes.AsSpan(0, length);
        Span<char> text = _chars.AsSpan(0, _decoder is null ? GuessAndDecode(bytes) : Decode(bytes));
        if (text.IndexOf('\0') is int zero and >= 0)
        {
            throw _file.Fault(
                _line + text[..zero].Count('\n'),
                "There is a NUL character, so this is not text in the encoding used. Save it as CSV, or pass --encoding."
            );
        }

        _line += text.Count('\n');
        _unread = _chars.AsMemory((!_hasStarted && text is ['\uFEFF', ..] ? 1 : 0)..text.Length);
        return _hasStarted = true;
    }

    private int GuessAndDecode(Span<byte> bytes)
    {
        bool valid =
            Utf8.ToUtf16(bytes, _chars, out int used, out int length, replaceInvalidSequences: false, _hasEnded)
            != OperationStatus.InvalidData;
        _isUtf8 |= length < used;
        if (valid)
        {
            _carried = bytes.Length - used;
            bytes[used..].CopyTo(_bytes);
            return length;
        }

        long line = _line + bytes[..used].Count((byte)'\n');
        if (_isUtf8)
        {
            throw _file.Fault(line, "This line is not UTF-8, but text before it is. Save the file in one encoding.");
        }

        _file.Warn(line, "This is not UTF-8, so it was read as Windows-1252. If labels look wrong, pass --encoding.");
        (_encoding, _carried) = (Encodings.Strict("windows-1252"), 0);
        _decoder = _encoding.GetDecoder();
        return Decode(bytes);
    }

    private int Decode(Span<byte> bytes)
    {
        try
        {
            return _decoder!.GetChars(bytes, _chars, _hasEnded);
        }
        catch (DecoderFallbackException fault)
        {
            long line = _line + bytes[..Math.Clamp(fault.Index, 0, bytes.Length)].Count((byte)'\n');
            throw _file.Fault(line, $"This is not valid {_encoding!.WebName}. Pass the right --encoding.");
        }
    }
}
