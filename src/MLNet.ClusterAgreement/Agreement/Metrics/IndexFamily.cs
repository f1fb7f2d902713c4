namespace MLNet.ClusterAgreement;

/// <summary>What an index is made of.</summary>
public enum IndexFamily
{
    /// <summary>The two Wallace indices and their functions, which look only at joined pairs.</summary>
    Wallace,

    /// <summary>Indices that also count the pairs that both partitions keep apart.</summary>
    RandLike,

    /// <summary>The two adjusted Wallace indices and their functions, which are 0 at chance.</summary>
    ChanceCorrected,

    /// <summary>Indices in which a small cluster counts as much as a large one.</summary>
    Macro,

    /// <summary>Indices built on entropy.</summary>
    Information,

    /// <summary>Indices built on the overlap of clusters with clusters.</summary>
    SetMatching,
}
