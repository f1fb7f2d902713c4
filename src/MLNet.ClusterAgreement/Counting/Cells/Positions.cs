namespace MLNet.ClusterAgreement;

/// <summary>Arrays of positions in other arrays.</summary>
internal static class Positions
{
    internal static int[] Identity(int count) => Enumerable.Range(0, count).ToArray();

    /// <summary>For each position, the index that has it.</summary>
    internal static int[] Inverse(int[] positions)
    {
        int[] inverse = new int[positions.Length];
        for (int index = 0; index < positions.Length; index++)
        {
            inverse[positions[index]] = index;
        }

        return inverse;
    }

    /// <summary>Replaces each count by the sum of those before it, and gives the sum of all.</summary>
    internal static int CountsToStarts(Span<int> counts)
    {
        int start = 0;
        foreach (ref int place in counts)
        {
            int count = place;
            place = start;
            start += count;
        }

        return start;
    }
}
