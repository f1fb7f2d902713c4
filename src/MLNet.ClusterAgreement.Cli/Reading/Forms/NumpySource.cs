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
    private const string Pickled =
        "The array holds pickled objects, which can run code and are never loaded. numpy saves its StringDType so too. Save numpy.array(labels.tolist()) instead.";
    private const string OtherType =
        "The array does not hold booleans, integers, floats or text, or its header is damaged. Save the labels alone, as one of those.";

    private readonly char _kind;
    private readonly int _itemBytes;
    private readonly bool _isBigEndian;
    private readonly long _count;
    private readonly ValueText _values;

    internal NumpySource(InputFile file)
        : base(file)
    {
        string header = ReadHeader();
        Match type = PlainType().Match(header);
        Group shape = Shape().Match(header).Groups["shape"];
        if (!type.Success || !shape.Success)
        {
            throw File.Fault(header.Contains("'|O", StringComparison.Ordinal) ? Pickled : OtherType);
        }

        // A single column or row has one length other than 1.
        string[] lengths = shape.Value.Split([',', ' ', 'L'], StringSplitOptions.RemoveEmptyEntries);
        string length = lengths.FirstOrDefault(own => own != "1", lengths is [] ? "" : "1");
        if (lengths.Count(own => own != "1") > 1 || !long.TryParse(length, out _count) || _count < 0)
        {
            string found = $"The array has the shape ({DisplayText.Shorten(shape.Value)})";
            throw File.Fault(
                $"{found}, but must have one dimension. If its rows are shares in each cluster, take the largest of each with argmax(axis=1). Otherwise save one column of it."
            );
        }

        (_kind, _isBigEndian) = (type.Groups["kind"].Value[0], type.Groups["order"].Value == ">");
        _itemBytes = int.Parse(type.Groups["size"].Value, CultureInfo.InvariantCulture) * (_kind == 'U' ? 4 : 1);
        _values = new ValueText(file, "The array");
        if (_itemBytes > MaxItemBytes)
        {
            string limit = DisplayText.Number(MaxItemBytes);
            throw File.Fault($"An item of the array is longer than the limit of {limit} bytes.");
        }
    }

    internal override string[] Names => [""];

    internal override IEnumerable<RowBatch> Read(int[] columns) =>
        _kind is 'i' or 'u' ? ReadAhead.Of(Batches(8 * RowBatch.UsualCount)) : Batches(RowBatch.UsualCount);

    private IEnumerable<RowBatch> Batches(int rowsEach)
    {
        Action<RowBatch> setCells = CellSetter();
        (RowBatch batch, RowBatch next) = (new([0], AtRow), new([0], AtRow));
        for (long done = 0; done < _count; done += rowsEach)
        {
            batch.Start(done + 1, (int)Math.Min(rowsEach, _count - done));
            setCells(batch);
            yield return batch;
            (batch, next) = (next, batch);
        }

        if (!File.Content.Bytes.Peek(1).IsEmpty)
        {
            throw File.Fault("More bytes follow the array. Save one array in a file.");
        }
    }

    private Action<RowBatch> CellSetter() =>
        (_kind, _itemBytes) switch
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetNumbers<T>(RowBatch batch)
        where T : struct
    {
        Span<byte> items = Take(batch.Count * _itemBytes);
        if (_isBigEndian)
        {
            for (int start = 0; start < items.Length; start += _itemBytes)
            {
                items.Slice(start, _itemBytes).Reverse();
            }
        }

        ReadOnlySpan<T> numbers = MemoryMarshal.Cast<byte, T>(items);
        Cell[] cells = batch[0];
        for (int row = 0; row < numbers.Length; row++)
        {
            cells[row] = _values.Append(batch, numbers[row]);
        }
    }

    private void SetTexts(RowBatch batch)
    {
        string wide = _isBigEndian ? "utf-32BE" : "utf-32";
        Encoding encoding = Encodings.Strict(_kind == 'U' ? wide : "utf-8");
        for (int row = 0; row < batch.Count; row++)
        {
            try
            {
                batch[0][row] = batch.Append(encoding.GetString(Take(_itemBytes)).TrimEnd('\0'));
            }
            catch (DecoderFallbackException)
            {
                throw new BadInputException(batch.PlaceOf(row), $"The text is not valid {encoding.WebName}.");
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
        @"'descr':\s*'(?<order>[<>|=])(?<kind>b(?=1')|[iu](?=[1248]')|f(?=[248]')|[US])(?<size>[1-9][0-9]{0,7})'"
    )]
    private static partial Regex PlainType();

    [GeneratedRegex(@"'shape':\s*\((?<shape>[^)]*)\)")]
    private static partial Regex Shape();
}
