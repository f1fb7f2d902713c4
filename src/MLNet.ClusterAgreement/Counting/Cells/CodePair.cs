namespace MLNet.ClusterAgreement;

/// <summary>One key for two codes.</summary>
internal static class CodePair
{
    internal static long Pack(int high, int low) => ((long)high << 32) | (uint)low;

    internal static (int High, int Low) Unpack(long key) => ((int)(key >> 32), (int)key);
}
