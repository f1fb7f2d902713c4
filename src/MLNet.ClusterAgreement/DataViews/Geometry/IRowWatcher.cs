using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Reads more of each row while a <see cref="FeatureColumn"/> is read.</summary>
internal interface IRowWatcher
{
    /// <summary>The column that it needs, if any.</summary>
    DataViewSchema.Column? Column { get; }

    /// <summary>
    /// Gives a function that is told of each row: the labels so far, and whether the row is among the points.
    /// </summary>
    Action<ViewRows, bool> Open(DataViewRow row, FeatureReader features);
}
