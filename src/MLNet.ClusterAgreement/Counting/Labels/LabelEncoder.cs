namespace MLNet.ClusterAgreement;

/// <summary>Gives the labels of one partition codes from 1, as they are first seen. For one thread.</summary>
internal abstract class LabelEncoder
{
    /// <summary>The code of a missing label.</summary>
    internal const int Missing = 0;

    /// <summary>The most labels that are encoded in one call. Their codes stay in the first-level cache.</summary>
    internal const int BlockLength = 1024;

    /// <summary>The number of codes, that of a missing label included.</summary>
    internal abstract int Count { get; }

    internal LabelKind Kind { get; set; }

    /// <summary>The text of a label that is not missing, as a table shows it.</summary>
    internal abstract string NameOf(int code);

    /// <summary>Adds the labels of an encoder for the same type, and gives their codes in this one.</summary>
    internal abstract int[] Absorb(LabelEncoder other);

    /// <summary>A copy of the labels in table order, with missing last, and the position there of each code.</summary>
    internal abstract (LabelSet Labels, int[] Ranks) Sort();

    /// <summary>The codes of all labels but the missing one.</summary>
    private protected int[] NamedCodes() => Enumerable.Range(1, Count - 1).ToArray();

    private protected static int[] Ranks(int[] sortedCodes)
    {
        int[] ranks = new int[sortedCodes.Length + 1];
        ranks[Missing] = sortedCodes.Length;
        for (int rank = 0; rank < sortedCodes.Length; rank++)
        {
            ranks[sortedCodes[rank]] = rank;
        }

        return ranks;
    }
}
