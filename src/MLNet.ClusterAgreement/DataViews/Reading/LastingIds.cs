using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>The column of ids that last from one training to the next.</summary>
internal static class LastingIds
{
    internal const string ColumnName = "ClusterId";
    internal const string HighestAnnotation = "HighestClusterId";

    /// <summary>A warning if the rows have such ids, but the clusters are read from the model's own numbers.</summary>
    internal static AgreementWarning[] Warnings(DataViewSchema schema, string clusterColumn)
    {
        bool hasIds =
            schema.GetColumnOrNull(ColumnName) is { } ids
            && ids.Annotations.Schema.GetColumnOrNull(HighestAnnotation) is not null
            && ids.Index > schema.GetColumnOrNull(clusterColumn)?.Index;
        if (!hasIds || clusterColumn != "PredictedLabel")
        {
            return [];
        }

        const string Message =
            $"The clusters are numbered as in PredictedLabel, and the lasting ids in {ColumnName} may differ. "
            + $"To go by those, set PredictedLabelColumnName to \"{ColumnName}\".";
        return [new(AgreementWarningCode.LastingIdsIgnored, Message)];
    }
}
