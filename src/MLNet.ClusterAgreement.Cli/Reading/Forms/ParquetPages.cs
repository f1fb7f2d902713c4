using System.Runtime.CompilerServices;
using Fields = System.Collections.Generic.Dictionary<long, object>;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// Reads the sizes of pages, which the library does not show. It unpacks a page whole, outside the managed heap, so a
/// small file could take gigabytes before its first label is seen.
/// </summary>
internal sealed class ParquetPages(Stream file) : BinaryReader(file)
{
    // The ids of fields in parquet.thrift, each after the name of its struct.
    private const long FileRowGroups = 4;
    private const long RowGroupColumns = 1;
    private const long ChunkMetaData = 3;
    private const long ColumnCompressedSize = 7;
    private const long ColumnDataPageOffset = 9;
    private const long ColumnDictionaryPageOffset = 11;
    private const long PageUncompressedSize = 2;
    private const long PageCompressedSize = 3;

    // A file ends with the length of its metadata, and "PAR1".
    private const int FooterLength = 8;

    // In the place of a list's length, it says that the length follows.
    private const int LongList = 15;

    private enum ThriftType
    {
        True = 1,
        False = 2,
        Byte = 3,
        Int16 = 4,
        Int32 = 5,
        Int64 = 6,
        Double = 7,
        Binary = 8,
        List = 9,
        Struct = 12,
    }

    /// <summary>The most bytes that any page of a column chunk unpacks to.</summary>
    internal long LargestPage(int rowGroup, int column)
    {
        BaseStream.Seek(-FooterLength, SeekOrigin.End);
        BaseStream.Seek(-FooterLength - (long)ReadUInt32(), SeekOrigin.End);
        var group = (Fields)((object[])ReadStruct()[FileRowGroups])[rowGroup];
        var chunk = (Fields)((Fields)((object[])group[RowGroupColumns])[column])[ChunkMetaData];
        bool hasDictionary = chunk.GetValueOrDefault(ColumnDictionaryPageOffset) is > 0L;
        long start = (long)chunk[hasDictionary ? ColumnDictionaryPageOffset : ColumnDataPageOffset];

        long largest = 0;
        BaseStream.Position = start;
        while (BaseStream.Position < start + (long)chunk[ColumnCompressedSize])
        {
            Fields page = ReadStruct();
            largest = Math.Max(largest, (long)page[PageUncompressedSize]);
            BaseStream.Position += Math.Max(0, (long)page[PageCompressedSize]);
        }

        return largest;
    }

    private static ThriftType TypeIn(byte head) => (ThriftType)(head & 0xF);

    // In Thrift's compact form, a byte has a type in its low half. Its high half is the step to a field's id, or a
    // length.
    private Fields ReadStruct()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Fields fields = [];
        long id = 0;
        while (ReadByte() is byte head and not 0)
        {
            id = head >> 4 == 0 ? ReadZigzag() : id + (head >> 4);
            fields[id] = TypeIn(head) is ThriftType.True or ThriftType.False ? true : ReadValue(TypeIn(head));
        }

        return fields;
    }

    private object ReadValue(ThriftType type) =>
        type switch
        {
            ThriftType.True or ThriftType.False or ThriftType.Byte => ReadByte(),
            ThriftType.Int16 or ThriftType.Int32 or ThriftType.Int64 => ReadZigzag(),
            ThriftType.Double => ReadDouble(),
            ThriftType.Binary => BaseStream.Seek(Math.Max(0, Read7BitEncodedInt64()), SeekOrigin.Current),
            ThriftType.List when ReadByte() is byte head => Enumerable
                .Range(0, head >> 4 == LongList ? Read7BitEncodedInt() : head >> 4)
                .Select(_ => ReadValue(TypeIn(head)))
                .ToArray(),
            ThriftType.Struct => ReadStruct(),
            _ => throw new InvalidDataException("The header of a page is damaged."),
        };

    private long ReadZigzag()
    {
        long bits = Read7BitEncodedInt64();
        return (bits >>> 1) ^ -(bits & 1);
    }
}
