namespace MLNet.ClusterAgreement;

/// <summary>How a KMeans sweep by stability trains and judges.</summary>
public sealed class StabilitySweepOptions : KMeansSweepOptions
{
    /// <inheritdoc cref="StabilityOptions.NumberOfSubsamples"/>
    public int NumberOfSubsamples { get; set; } = 10;

    /// <inheritdoc cref="StabilityOptions.SubsampleFraction"/>
    /// <remarks>A row with a count is in a subsample or out of it as a whole.</remarks>
    public double SubsampleFraction { get; set; } = 0.5;

    /// <inheritdoc cref="StabilityOptions.Tolerance"/>
    public double Tolerance { get; set; } = 0.01;
}
