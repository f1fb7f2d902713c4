using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
            throw File.Fault(
                "The array holds pickled objects, which can run code and are never loaded. Save it with astype(str) or astype(int)."
            );
        }

        if (!type.Success || !shape.Success)
        {
            throw File.Fault(
                "The array does not hold booleans, integers, floats or text, or its header is damaged. Save the labels alone, as one of those."
            );
        }

        // A single column or row has one length other than 1.
        string[] lengths = shape.Groups["shape"].Value.Split([',', ' ', 'L'], StringSplitOptions.RemoveEmptyEntries);
        string length = lengths.FirstOrDefault(own => own != "1", lengths is [] ? "" : "1");
        if (lengths.Count(own => own != "1") > 1 || !long.TryParse(length, out _count) || _count < 0)
        {
            throw File.Fault(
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
            throw File.Fault(
                $"An item of the array is longer than the limit of {DisplayText.Number(MaxItemBytes)} bytes."
            );
        }
    }

    private delegate void CellSetter(RowBatch batch, Span<byte> items);

    internal override string[] Names => [""];

    internal override IEnumerable<RowBatch> Read(int[] columns) =>
        ReadAhead.Batches(Batches, () => new(columns, AtRow), areIntegers: _kind is 'i' or 'u');

    private IEnumerable<RowBatch> Batches(Func<RowBatch> takeBatch, int rowsEach)
    {
        for (long done = 0; done < _count; done += rowsEach)
        {
            RowBatch batch = takeBatch();
            int count = (int)Math.Min(rowsEach, _count - done);
            batch.Start(done + 1, count);
            SetCells(batch, Take(count * _itemBytes));
            yield return batch;
        }

        if (!File.Content.Bytes.Peek(1).IsEmpty)
        {
            throw File.Fault("More bytes follow the array. Save one array in a file.");
        }
    }

    private void SetCells(RowBatch batch, Span<byte> items)
    {
        for (int start = 0; _isBigEndian && _kind is not ('U' or 'S') && start < items.Length; start += _itemBytes)
        {
            items.Slice(start, _itemBytes).Reverse();
        }

        CellSetter set = (_kind, _itemBytes) switch
        {
            ('U' or 'S', _) => SetTexts,
            ('b', _) => SetNumbers<bool>,
            ('i', 1) => SetNumbers<sbyte>,
            ('i', 2) => SetNumbers<short>,
            ('i', 4) => SetNumbers<int>,
            ('i', _) => SetNumbers<long>,
            ('u', 1) => SetNumbers<byte>,
            ('u', 2) => SetNumbers<ushort>,
            ('u', 4) => SetNumbers<uint>,
            ('u', _) => SetNumbers<ulong>,
            (_, 2) => SetNumbers<Half>,
            (_, 4) => SetNumbers<float>,
            _ => SetNumbers<double>,
        };
        set(batch, items);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetNumbers<T>(RowBatch batch, Span<byte> items)
        where T : struct
    {
        ReadOnlySpan<T> numbers = MemoryMarshal.Cast<byte, T>(items);
        Cell[] cells = batch[0];
        for (int row = 0; row < numbers.Length; row++)
        {
            cells[row] = _values.Append(batch, numbers[row]);
        }
    }

    private void SetTexts(RowBatch batch, Span<byte> items)
    {
        for (int row = 0; row < batch.Count; row++)
        {
            try
            {
                batch[0][row] = batch.Append(
                    _encoding.GetString(items.Slice(row * _itemBytes, _itemBytes)).TrimEnd('\0')
                );
            }
            catch (DecoderFallbackException)
            {
                throw new BadInputException(batch.PlaceOf(row), $"The text is not valid {_encoding.WebName}.");
            }
        }
    }

    private string ReadHeader()
    {
        byte version = Take(8) is var signature && signature[1..].StartsWith("NUMPY"u8) ? signature[6] : default;
        uint length =
            version == 1
                ? BinaryPrimitives.ReadUInt16LittleEndian(Take(2))
                : BinaryPrimitives.ReadUInt32LittleEndian(Take(4));
        return version is >= 1 and <= 3 && length <= MaxHeaderBytes
            ? Encoding.Latin1.GetString(Take((int)length))
            : throw File.Fault("This is not a .npy file of version 1 to 3, or its header is damaged.");
    }

    private Span<byte> Take(int length) =>
        File.Content.Bytes.Peek(length).Length == length
            ? File.Content.Bytes.Take(length)
            : throw File.Fault("The .npy file is truncated. Copy or save it again.");

    [GeneratedRegex(
        @"'descr':\s*'(?<order>[<>|=])((?<kind>b)(?<size>1)|(?<kind>[iu])(?<size>[1248])|(?<kind>f)(?<size>[248])|(?<kind>[US])(?<size>[1-9][0-9]{0,7}))'"
    )]
    private static partial Regex PlainType();

    [GeneratedRegex(@"'shape':\s*\((?<shape>[^)]*)\)")]
    private static partial Regex Shape();
}
