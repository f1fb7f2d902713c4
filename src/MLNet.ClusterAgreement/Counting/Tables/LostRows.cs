namespace MLNet.ClusterAgreement;

/// <summary>Labelled rows of one class that were not judged.</summary>
/// <param name="Label">The class.</param>
/// <param name="Count">The number of objects.</param>
/// <param name="IsUnseen">
/// Whether a model took their label away since it had never seen the class. Otherwise they got no cluster.
/// </param>
internal sealed record LostRows(string Label, long Count, bool IsUnseen = false)
{
    /// <summary>One entry for each class and cause, in ordinal order.</summary>
    internal static LostRows[] Sum(IEnumerable<LostRows> parts) =>
        [
            .. parts
                .GroupBy(part => (part.Label, part.IsUnseen))
                .Select(same => new LostRows(same.Key.Label, same.Sum(part => part.Count), same.Key.IsUnseen))
                .OrderBy(lost => lost.Label, StringComparer.Ordinal)
                .ThenBy(lost => lost.IsUnseen),
        ];
}
