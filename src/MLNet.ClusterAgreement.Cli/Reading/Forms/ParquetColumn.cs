using System.Runtime.InteropServices;
using System.Text;
using ParquetSharp;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Reads one column of a row group into batches.</summary>
internal abstract class ParquetColumn
{
    internal static ParquetColumn Open(ColumnReader reader, ValueText values) =>
        reader is ColumnReader<ByteArray> bytes && reader.ColumnDescriptor.LogicalType is not DecimalLogicalType
            ? new Text(bytes)
            : reader.LogicalReader().Apply(new Opener(values));

    /// <summary>Sets this column's cell in every row of the batch.</summary>
    internal abstract void Read(RowBatch batch, int column);

    private static InvalidDataException EndsEarly() => new("A column ends before its row group does.");

    /// <summary>
    /// Text is decoded here, whether or not it is marked as such: the library would replace bytes that are not UTF-8, and two labels could
    /// become one.
    /// </summary>
    private sealed class Text(ColumnReader<ByteArray> reader) : ParquetColumn
    {
        private static readonly UTF8Encoding Utf8 = new(
            encoderShouldEmitUTF8Identifier: false,
            throwOnInvalidBytes: true
        );

        private readonly short _levelOfValue = reader.ColumnDescriptor.MaxDefinitionLevel;
        private readonly short[] _levels = new short[RowBatch.UsualCount];
        private readonly ByteArray[] _values = new ByteArray[RowBatch.UsualCount];
        private byte[] _bytes = [];
        private char[] _chars = [];

        internal override void Read(RowBatch batch, int column)
        {
            // The values point into the current page, so each run is copied before the next is read.
            for (int row = 0; row < batch.Count; )
            {
                long count = reader.ReadBatch(batch.Count - row, _levels, [], _values, out _);
                for (int place = 0, value = 0; place < count; place++, row++)
                {
                    batch[column][row] =
                        _levelOfValue == 0 || _levels[place] == _levelOfValue
                            ? Append(batch, row, _values[value++])
                            : default;
                }

                if (count == 0)
                {
                    throw EndsEarly();
                }
            }
        }

        private Cell Append(RowBatch batch, int row, ByteArray value)
        {
            if (value.Length is 0 or > TextChunks.MaxRowLength)
            {
                return value.Length == 0
                    ? default
                    : throw new BadInputException(
                        batch.PlaceOf(row),
                        $"A label is longer than the limit of {DisplayText.Number(TextChunks.MaxRowLength)} bytes."
                    );
            }

            if (_bytes.Length < value.Length)
            {
                (_bytes, _chars) = (new byte[2 * value.Length], new char[2 * value.Length]);
            }

            Marshal.Copy(value.Pointer, _bytes, 0, value.Length);
            try
            {
                return batch.Append(_chars.AsSpan(0, Utf8.GetChars(_bytes, 0, value.Length, _chars, 0)));
            }
            catch (DecoderFallbackException)
            {
                throw new BadInputException(
                    batch.PlaceOf(row),
                    "A cell holds bytes that are not UTF-8, but a label must be text, a boolean or a number."
                );
            }
        }
    }

    private sealed class Typed<T>(LogicalColumnReader<T> reader, ValueText text) : ParquetColumn
    {
        private readonly T[] _values = new T[RowBatch.UsualCount];

        internal override void Read(RowBatch batch, int column)
        {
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
