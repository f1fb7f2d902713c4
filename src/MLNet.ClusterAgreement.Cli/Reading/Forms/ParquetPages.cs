using System.Runtime.CompilerServices;
using Fields = System.Collections.Generic.Dictionary<long, object>;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// Reads the sizes of pages, which the library does not show. It unpacks a page whole, outside the managed heap, so a
/// small file could take gigabytes before its first label is seen. The ids of fields are those of parquet.thrift.
/// </summary>
internal sealed class ParquetPages(Stream file) : BinaryReader(file)
{
    /// <summary>The most bytes that any page of a column chunk unpacks to.</summary>
    internal long LargestPage(int rowGroup, int column)
    {
        BaseStream.Seek(-8, SeekOrigin.End);
        BaseStream.Seek(-8L - ReadUInt32(), SeekOrigin.End);
        var group = (Fields)((object[])ReadStruct()[4])[rowGroup];
        var chunk = (Fields)((Fields)((object[])group[1])[column])[3];
        long start = (long)(chunk.GetValueOrDefault(11) is > 0L ? chunk[11] : chunk[9]);
        long largest = 0;
        BaseStream.Position = start;
        while (BaseStream.Position < start + (long)chunk[7])
        {
            Fields page = ReadStruct();
            largest = Math.Max(largest, (long)page[2]);
            BaseStream.Position += Math.Max(0, (long)page[3]);
        }

        return largest;
    }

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
            fields[id] = (head & 0xF) is 1 or 2 ? true : ReadValue(head & 0xF);
        }

        return fields;
    }

    private object ReadValue(int type) =>
        type switch
        {
            1 or 2 or 3 => ReadByte(),
            4 or 5 or 6 => ReadZigzag(),
            7 => ReadDouble(),
            8 => BaseStream.Seek(Math.Max(0, Read7BitEncodedInt64()), SeekOrigin.Current),
            9 when ReadByte() is byte head => Enumerable
                .Range(0, head >> 4 == 15 ? Read7BitEncodedInt() : head >> 4)
                .Select(_ => ReadValue(head & 0xF))
                .ToArray(),
            12 => ReadStruct(),
            _ => throw new InvalidDataException("The header of a page is damaged."),
        };

    private long ReadZigzag()
    {
        long bits = Read7BitEncodedInt64();
        return (bits >>> 1) ^ -(bits & 1);
    }
}
