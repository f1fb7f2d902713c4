namespace MLNet.ClusterAgreement;

public sealed partial class ClusterGeometryMetrics
{
    /// <summary>The indices, the clusters from the worst on, and the warnings. The layout may change.</summary>
    public override string ToString() => TextRenderer.Render(GeometryReport.ForScreen(this));
}

public sealed partial class GeometrySweep
{
    /// <summary>A line for each k, then the failures and the warnings. The layout may change.</summary>
    public override string ToString() => TextRenderer.Render(GeometryReport.ForScreen(this));
}
