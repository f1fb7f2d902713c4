namespace MLNet.ClusterAgreement;

/// <summary>Numbers the labels of one partition from 1, in the order in which they are first seen. Code 0 is missing.</summary>
internal abstract class LabelDictionary
{
    internal const int Missing = 0;

    /// <summary>How many labels are encoded in one go. Their codes stay in the first-level cache.</summary>
    internal const int BlockLength = 1024;

    /// <summary>The number of codes, that of a missing label included.</summary>
    internal abstract int Count { get; }

    /// <summary>The text of a label that is not missing, as a table shows it.</summary>
    internal abstract string NameOf(int code);

    internal abstract bool IsNoise(int code, CountingRules rules);

    /// <summary>The code of the noise label, or <see cref="Missing"/> if it has not been seen.</summary>
    internal int NoiseCode(CountingRules rules) =>
        rules.HasNoise ? Enumerable.Range(1, Count - 1).FirstOrDefault(code => IsNoise(code, rules)) : Missing;

    /// <summary>Adds the labels of a dictionary for the same type, and gives the code here of each of its codes.</summary>
    internal abstract int[] Absorb(LabelDictionary other);

    /// <summary>A copy of the labels in table order, with missing last, and the position there of each code.</summary>
    internal abstract (LabelSet Labels, int[] Ranks) Sort();

    /// <summary>Gives up the memory for look-ups. No label can be encoded after this.</summary>
    internal abstract void Release();

    /// <summary>The codes of all labels but the missing one.</summary>
    private protected int[] NamedCodes()
    {
        int[] codes = LargeArray.Unwritten<int>(Count - 1);
        for (int i = 0; i < codes.Length; i++)
        {
            codes[i] = i + 1;
        }

        return codes;
    }

    private protected static int[] Ranks(int[] sortedCodes)
    {
        int[] ranks = LargeArray.Unwritten<int>(sortedCodes.Length + 1);
        ranks[Missing] = sortedCodes.Length;
        for (int rank = 0; rank < sortedCodes.Length; rank++)
        {
            ranks[sortedCodes[rank]] = rank;
        }

        return ranks;
    }
}
