using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>Notices a mark for "no label" that was read as a class.</summary>
internal static class LabelMarks
{
    /// <param name="labels">The classes.</param>
    /// <param name="sizes">The number of labelled rows of each.</param>
    internal static IEnumerable<AgreementWarning> Warnings(LabelSet labels, int[] sizes)
    {
        int largest = sizes.Max();
        string label = labels[Array.IndexOf(sizes, largest)];
        long labelled = sizes.Sum(size => (long)size);
        if (2L * largest > labelled && NumberText.Parse(label) is -1 or 0)
        {
            yield return new(
                AgreementWarningCode.PlaceholderLabel,
                $"The class {Shorten(label)} has {Number(largest)} of the {Number(labelled)} labelled rows. If it marks rows without a label, make it missing: "
                    + "use null, NaN or empty text, or --missing-values in the command. TextLoader reads a blank number as 0, so load the labels as text."
            );
        }
    }
}
