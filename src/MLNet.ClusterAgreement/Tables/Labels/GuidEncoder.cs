using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>Encodes Guids by their 128 bits. They are ordered and named as their text, which is made only when it is asked for.</summary>
internal sealed class GuidEncoder : LabelEncoder<Guid>
{
    private readonly GuidDictionary _dictionary = new();

    internal override LabelDictionary Dictionary => _dictionary;

    internal override int Encode(Guid label) => _dictionary.Encode(Unsafe.BitCast<Guid, WideKey>(label));

    private protected override void EncodeBlock(ReadOnlySpan<Guid> labels, Span<int> codes) =>
        _dictionary.Encode(MemoryMarshal.Cast<Guid, WideKey>(labels), codes);

    private sealed class GuidDictionary : KeyDictionary<WideKey>
    {
        private ReadOnlySpan<Guid> Guids => MemoryMarshal.Cast<WideKey, Guid>(Keys);

        internal override string NameOf(int code) => Guids[code - 1].ToString();

        internal override bool IsNoise(int code, CountingRules rules) => rules.IsNoise(NameOf(code), LabelKind.Text);

        internal override (LabelSet Labels, int[] Ranks) Sort()
        {
            Guid[] guids = LargeArray.Copy(Guids, Guids.Length);
            int[] codes = NamedCodes();
            KeySort.SortByParts(codes, (code, half) =>
            {
                Span<byte> bytes = stackalloc byte[16];
                guids[code - 1].TryWriteBytes(bytes, bigEndian: true, out _);
                return BinaryPrimitives.ReadInt64BigEndian(bytes[(8 * half)..]) ^ long.MinValue;
            });
            return (
                new LabelSet(LabelKind.Text, codes.Length, i => guids[codes[i] - 1].ToString())
                {
                    HasMissingGroup = true,
                },
                Ranks(codes)
            );
        }
    }
}
