namespace MLNet.ClusterAgreement;

/// <summary>
/// How the silhouette measures the distance between two rows. The other indices are always Euclidean.
/// </summary>
public enum SilhouetteDistance
{
    /// <summary>
    /// The straight line. Its cost grows with the square of the rows, so above 20,000 a sample is measured.
    /// </summary>
    Euclidean,

    /// <summary>1 less the cosine of the angle, as suits embeddings. Always exact.</summary>
    Cosine,

    /// <summary>The square of the straight line, which gives higher silhouettes. Always exact.</summary>
    SquaredEuclidean,
}
