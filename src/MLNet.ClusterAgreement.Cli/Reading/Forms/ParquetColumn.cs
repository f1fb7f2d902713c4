using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Unicode;
using ParquetSharp;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Reads one column of a row group into batches.</summary>
internal abstract class ParquetColumn
{
    internal static ParquetColumn Open(ColumnReader reader, ValueText values) =>
        (reader, reader.ColumnDescriptor.LogicalType) switch
        {
            (ColumnReader<ByteArray> bytes, not DecimalLogicalType) => new Physical<ByteArray>(bytes, values),
            (ColumnReader<int> numbers, NoneLogicalType or IntLogicalType { IsSigned: true }) => new Physical<int>(
                numbers,
                values
            ),
            (ColumnReader<long> numbers, NoneLogicalType or IntLogicalType { IsSigned: true }) => new Physical<long>(
                numbers,
                values
            ),
            _ => reader.LogicalReader().Apply(new Opener(values)),
        };

    /// <summary>Sets this column's cell in every row of the batch.</summary>
    internal abstract void Read(RowBatch batch, int column);

    private static InvalidDataException EndsEarly() => new("A column ends before its row group does.");

    /// <summary>
    /// Values as the file stores them, which is several times as fast as the library's nullable ones.
    /// </summary>
    private sealed class Physical<T>(ColumnReader<T> reader, ValueText text) : ParquetColumn
        where T : unmanaged
    {
        private readonly short _levelOfValue = reader.ColumnDescriptor.MaxDefinitionLevel;
        private readonly short[] _levels = new short[RowBatch.UsualCount];
        private readonly T[] _values = new T[RowBatch.UsualCount];
        private byte[] _bytes = [];
        private char[] _chars = [];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        internal override void Read(RowBatch batch, int column)
        {
            // Texts point into the current page, so each run is copied before the next is read.
            Cell[] cells = batch[column];
            for (int row = 0; row < batch.Count; )
            {
                long count = reader.ReadBatch(Math.Min(batch.Count - row, _values.Length), _levels, [], _values, out _);
                for (int place = 0, value = 0; place < count; place++, row++)
                {
                    bool hasValue = _levelOfValue == 0 || _levels[place] == _levelOfValue;
                    cells[row] = hasValue ? Append(batch, row, _values[value++]) : default;
                }

                if (count == 0)
                {
                    throw EndsEarly();
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Cell Append(RowBatch batch, int row, T value) =>
            value is ByteArray bytes ? AppendText(batch, row, bytes) : text.Append(batch, value);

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
            for (int filled = 0, count; filled < batch.Count; filled += count)
            {
                count = reader.ReadBatch(_values.AsSpan(filled..batch.Count));
                if (count == 0)
                {
                    throw EndsEarly();
                }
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
        public ParquetColumn OnLogicalColumnReader<T>(LogicalColumnReader<T> columnReader) =>
            new Typed<T>(columnReader, text);
    }
}
