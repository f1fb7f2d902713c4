using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>The items of a numpy array of one dimension, as one column without a name.</summary>
internal sealed partial class NumpySource : RowSource
{
    private const int MaxHeaderBytes = 1 << 16;
    private const int MaxItemBytes = 1 << 14;

    private readonly char _kind;
    private readonly int _itemBytes;
    private readonly bool _isBigEndian;
    private readonly long _count;
    private readonly ValueText _values;
    private readonly Encoding _encoding;

    internal NumpySource(InputFile file)
        : base(file)
    {
        string header = ReadHeader();
        Match type = PlainType().Match(header),
            shape = Shape().Match(header);
        if (header.Contains("'|O", StringComparison.Ordinal))
        {
            throw Fault(
                "The array holds pickled objects, which can run code and are never loaded. Save it with astype(str) or astype(int)."
            );
        }

        if (!type.Success || !shape.Success)
        {
            throw Fault(
                "The array does not hold booleans, integers, floats or text, or its header is damaged. Save the labels alone, as one of those."
            );
        }

        string[] lengths = shape.Groups["shape"].Value.Split(',', StringSplitOptions.TrimEntries);
        if (lengths is not [string length, ""] || !long.TryParse(length.TrimEnd('L'), out _count) || _count < 0)
        {
            throw Fault(
                $"The array has the shape ({DisplayText.Shorten(shape.Groups["shape"].Value)}), but must have one dimension. Save one column of it."
            );
        }

        (_kind, _isBigEndian) = (type.Groups["kind"].Value[0], type.Groups["order"].Value == ">");
        _itemBytes = int.Parse(type.Groups["size"].Value, CultureInfo.InvariantCulture) * (_kind == 'U' ? 4 : 1);
        _encoding = Encodings.Strict(
            _kind != 'U' ? "utf-8"
            : _isBigEndian ? "utf-32BE"
            : "utf-32"
        );
        _values = new ValueText(file, "The array");
        if (_itemBytes > MaxItemBytes)
        {
            throw Fault($"An item of the array is longer than the limit of {DisplayText.Number(MaxItemBytes)} bytes.");
        }
    }

    internal override string[] Names => [""];

    internal override IEnumerable<RowBatch> Read(int[] columns)
    {
        var batch = new RowBatch(columns, AtRow);
        byte[] bytes = new byte[Math.Min(RowBatch.UsualCount, _count) * _itemBytes];
        for (long done = 0; done < _count; done += batch.Count)
        {
            int count = (int)Math.Min(RowBatch.UsualCount, _count - done);
            ReadExactly(bytes.AsSpan(0, count * _itemBytes));
            batch.Start(done + 1, count);
            for (int row = 0; row < count; row++)
            {
                batch[0][row] = Append(batch, row, bytes.AsSpan(row * _itemBytes, _itemBytes));
            }

            yield return batch;
        }

        if (File.Read(new byte[1]) > 0)
        {
            throw Fault("More bytes follow the array. Save one array in a file.");
        }
    }

    private static long Signed(ulong bits, int bytes) => (long)(bits << (64 - (8 * bytes))) >> (64 - (8 * bytes));

    private Cell Append(RowBatch batch, int row, ReadOnlySpan<byte> item)
    {
        if (_kind is 'U' or 'S')
        {
            try
            {
                return batch.Append(_encoding.GetString(item).TrimEnd('\0'));
            }
            catch (DecoderFallbackException)
            {
                throw new BadInputException(batch.PlaceOf(row), $"The text is not valid {_encoding.WebName}.");
            }
        }

        ulong bits = 0;
        for (int place = 0; place < item.Length; place++)
        {
            bits = (bits << 8) | item[_isBigEndian ? place : item.Length - 1 - place];
        }

        return (_kind, item.Length) switch
        {
            ('b', _) => _values.Append(batch, bits != 0),
            ('u', _) => _values.Append(batch, bits),
            ('i', _) => _values.Append(batch, Signed(bits, item.Length)),
            (_, 2) => _values.Append(batch, BitConverter.UInt16BitsToHalf((ushort)bits)),
            (_, 4) => _values.Append(batch, BitConverter.UInt32BitsToSingle((uint)bits)),
            _ => _values.Append(batch, BitConverter.UInt64BitsToDouble(bits)),
        };
    }

    private string ReadHeader()
    {
        Span<byte> signature = stackalloc byte[8],
            length = stackalloc byte[4];
        ReadExactly(signature);
        ReadExactly(signature[6] == 1 ? length[..2] : length);
        uint bytes = BinaryPrimitives.ReadUInt32LittleEndian(length);
        if (!signature[1..].StartsWith("NUMPY"u8) || signature[6] is < 1 or > 3 || bytes > MaxHeaderBytes)
        {
            throw Fault("This is not a .npy file of version 1 to 3, or its header is damaged.");
        }

        byte[] header = new byte[bytes];
        ReadExactly(header);
        return Encoding.Latin1.GetString(header);
    }

    private void ReadExactly(Span<byte> bytes)
    {
        if (File.Read(bytes) < bytes.Length)
        {
            throw Fault("The .npy file is truncated. Copy or save it again.");
        }
    }

    private BadInputException Fault(string cause) => new(Name, cause);

    [GeneratedRegex(
        @"'descr':\s*'(?<order>[<>|=])((?<kind>b)(?<size>1)|(?<kind>[iu])(?<size>[1248])|(?<kind>f)(?<size>[248])|(?<kind>[US])(?<size>[1-9][0-9]{0,7}))'"
    )]
    private static partial Regex PlainType();

    [GeneratedRegex(@"'shape':\s*\((?<shape>[^)]*)\)")]
    private static partial Regex Shape();
}
