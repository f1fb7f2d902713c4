namespace MLNet.ClusterAgreement;

/// <summary>Whether labels are bare ML.NET keys, which count from 1 in memory but from 0 in a text file.</summary>
internal enum KeyNaming
{
    /// <summary>They are not keys, or the keys have names.</summary>
    Named,

    Unnamed,

    /// <summary>Both of the above were merged.</summary>
    Mixed,
}
