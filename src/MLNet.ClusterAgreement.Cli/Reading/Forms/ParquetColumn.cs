using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Unicode;
using ParquetSharp;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Reads one column of a row group into batches.</summary>
internal abstract class ParquetColumn
{
    private const int MaxDigitsOfDecimal = 28;

    internal static ParquetColumn Open(ColumnReader reader, ValueText text)
    {
        LogicalType type = reader.ColumnDescriptor.LogicalType;
        bool isSigned = type is NoneLogicalType or IntLogicalType { IsSigned: true };
        return reader switch
        {
            ColumnReader<FixedLenByteArray> wide when type is DecimalLogicalType { Precision: > MaxDigitsOfDecimal } =>
                new Physical<FixedLenByteArray>(wide, text),
            ColumnReader<ByteArray> wide when type is DecimalLogicalType { Precision: > MaxDigitsOfDecimal } =>
                new Physical<ByteArray>(wide, text),
            ColumnReader<ByteArray> bytes when type is not DecimalLogicalType => new Physical<ByteArray>(bytes, text),
            ColumnReader<int> numbers when isSigned => new Physical<int>(numbers, text),
            ColumnReader<long> numbers when isSigned => new Physical<long>(numbers, text),
            _ => reader.LogicalReader().Apply(new Opener(text)),
        };
    }

    /// <summary>Sets this column's cell in every row of the batch.</summary>
    internal abstract void Read(RowBatch batch, int column);

    private static int AtLeastOne(long rows) =>
        rows > 0 ? (int)rows : throw new InvalidDataException("A column ends before its row group does.");

    /// <summary>Values as the file stores them, several times as fast as the library's nullable ones.</summary>
    private sealed class Physical<T>(ColumnReader<T> reader, ValueText text) : ParquetColumn
        where T : unmanaged
    {
        private readonly short _levelOfValue = reader.ColumnDescriptor.MaxDefinitionLevel;
        private readonly short[] _levels = new short[RowBatch.UsualCount];
        private readonly T[] _values = new T[RowBatch.UsualCount];
        private readonly int? _scale = (reader.ColumnDescriptor.LogicalType as DecimalLogicalType)?.Scale;
        private readonly int _fixedLength = reader.ColumnDescriptor.TypeLength;
        private byte[] _bytes = [];
        private char[] _chars = [];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        internal override void Read(RowBatch batch, int column)
        {
            // Texts point into the current page, so each run is copied before the next is read.
            Cell[] cells = batch[column];
            for (int row = 0; row < batch.Count; )
            {
                int wanted = Math.Min(batch.Count - row, _values.Length);
                int count = AtLeastOne(reader.ReadBatch(wanted, _levels, [], _values, out _));
                for (int place = 0, value = 0; place < count; place++, row++)
                {
                    bool hasValue = _levelOfValue == 0 || _levels[place] == _levelOfValue;
                    cells[row] = hasValue ? Append(batch, row, _values[value++]) : default;
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Cell Append(RowBatch batch, int row, T value) =>
            value switch
            {
                ByteArray bytes => _scale is null
                    ? AppendText(batch, row, bytes)
                    : AppendDecimal(batch, bytes.Pointer, bytes.Length),
                FixedLenByteArray bytes => AppendDecimal(batch, bytes.Pointer, _fixedLength),
                _ => text.Append(batch, value),
            };

        /// <summary>A decimal with more digits than .NET's has, without zeros at the end of its fraction.</summary>
        private Cell AppendDecimal(RowBatch batch, IntPtr pointer, int length)
        {
            byte[] bytes = new byte[length];
            Marshal.Copy(pointer, bytes, 0, length);
            var unscaled = new BigInteger(bytes, isBigEndian: true);
            int scale = _scale!.Value;
            string digits = BigInteger.Abs(unscaled).ToString(CultureInfo.InvariantCulture).PadLeft(scale + 1, '0');
            string fraction = digits[^scale..].TrimEnd('0');
            return batch.Append(
                $"{(unscaled.Sign < 0 ? "-" : "")}{digits[..^scale]}{(fraction.Length > 0 ? "." : "")}{fraction}"
            );
        }

        /// <summary>The library would replace bytes that are not UTF-8, and two labels could become one.</summary>
        private Cell AppendText(RowBatch batch, int row, ByteArray value)
        {
            if (value.Length is 0 or > InputFile.MaxRowLength)
            {
                string cause =
                    $"A label is longer than the limit of {DisplayText.Number(InputFile.MaxRowLength)} bytes.";
                return value.Length == 0 ? default : throw new BadInputException(batch.PlaceOf(row), cause);
            }

            if (_bytes.Length < value.Length)
            {
                (_bytes, _chars) = (new byte[2 * value.Length], new char[2 * value.Length]);
            }

            Marshal.Copy(value.Pointer, _bytes, 0, value.Length);
            OperationStatus status = Utf8.ToUtf16(_bytes.AsSpan(0, value.Length), _chars, out _, out int length, false);
            return status == OperationStatus.Done
                ? batch.Append(_chars.AsSpan(0, length))
                : throw new BadInputException(batch.PlaceOf(row), "A cell holds bytes that are not UTF-8 text.");
        }
    }

    private sealed class Typed<T>(LogicalColumnReader<T> reader, ValueText text) : ParquetColumn
    {
        private T[] _values = [];

        internal override void Read(RowBatch batch, int column)
        {
            Array.Resize(ref _values, batch.Count);
            for (int filled = 0; filled < batch.Count; )
            {
                filled += AtLeastOne(reader.ReadBatch(_values.AsSpan(filled)));
            }

            for (int row = 0; row < batch.Count; row++)
            {
                batch[column][row] = _values[row] switch
                {
                    Date date => text.Append(batch, date.DateTime),
                    DateTimeNanos time when time.Ticks % 100 == 0 => text.Append(batch, time.DateTime),
                    DateTimeNanos time => text.Append(batch, time.Ticks),
                    TimeSpanNanos time => text.Append(batch, time.Ticks),
                    Int96 time => text.Append(batch, FromJulian(time)),
                    var value => text.Append(batch, value),
                };
            }
        }

        // Spark's timestamps are the nanoseconds of the day, and then the Julian day.
        private static DateTime FromJulian(Int96 time) =>
            DateTime.UnixEpoch.AddDays(time.C - 2_440_588).AddTicks((((long)time.B << 32) | (uint)time.A) / 100);
    }

    private sealed class Opener(ValueText text) : ILogicalColumnReaderVisitor<ParquetColumn>
    {
        public ParquetColumn OnLogicalColumnReader<T>(LogicalColumnReader<T> reader) => new Typed<T>(reader, text);
    }
}
