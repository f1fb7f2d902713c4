using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>The three sentences on a mistake: what happened, what tells its sides apart, and what to do.</summary>
internal sealed class MistakeText(MistakeProfile mistake)
{
    private const int MaxTraits = 2;
    private const int MaxWords = 4;

    // Below this, even a column that parts the sides perfectly may not pass the test.
    private const int FewRows = 10;

    private bool IsMerge => mistake.Cells.IsMerge;

    internal string First => SideName(mistake.First);

    internal string Second => SideName(mistake.Second);

    internal string Caption =>
        IsMerge
            ? $"Cluster {Shorten(mistake.Label)}: {Second} with {First}"
            : $"Class {Shorten(mistake.Label)}: in {First} and {Second}";

    private string RowsOfSecond => IsMerge ? $"the rows of {Second}" : $"its rows in {Second}";

    private string RowsOfFirst => IsMerge ? $"those of {First}" : $"those in {First}";

    public override string ToString() => string.Join(' ', ((string?[])[Event(), Cause(), Remedy()]).OfType<string>());

    private static string Quoted(TellingWord[] words) =>
        Enumeration(words.Take(MaxWords).Select(word => $"\"{Shorten(word.Word)}\""), 0);

    /// <summary>The second side's figure comes first.</summary>
    private static string Difference(ClusterTrait trait)
    {
        string subject = trait.Subject.Shown;
        bool isLower = trait.Contrast < 0;
        if (trait.Kind != TraitKind.Number)
        {
            string what = trait.Kind == TraitKind.Rare ? $"{subject} other than 0" : subject;
            string shares = $"({WholePercent(trait.Inside)} against {WholePercent(trait.Outside)})";
            return $"{what} {(isLower ? "less" : "more")} often {shares}";
        }

        string[] medians = trait.ShownMedians;
        string direction = (trait.Subject.Unit, isLower) switch
        {
            (TraitUnit.Date, true) => "an earlier",
            (TraitUnit.Date, false) => "a later",
            (_, true) => "a lower",
            _ => "a higher",
        };
        return medians[0] == medians[1]
            ? $"{direction} {subject} more often (though both typically {medians[0]})"
            : $"{direction} {subject} (typically {medians[0]} against {medians[1]})";
    }

    private string SideName(string label) => IsMerge ? ClassName(label) : $"cluster {Shorten(label)}";

    private string Event()
    {
        string sides =
            $"{First} ({Number(mistake.Cells.First.Count)}) and {Second} ({Number(mistake.Cells.Second.Count)})";
        string others =
            mistake.OtherCount == 0
                ? ""
                : $", with {Quantity(mistake.OtherCount, "row")} {(IsMerge ? "of other classes" : "elsewhere")}";
        return IsMerge
            ? $"Cluster {Shorten(mistake.Label)} merges {sides}{others}."
            : $"Class {Shorten(mistake.Label)} is split over {sides}{others}.";
    }

    private string Cause()
    {
        List<string> differences = [.. ClusterProfile.WorthSaying(mistake.Traits).Take(MaxTraits).Select(Difference)];
        if (mistake.WordsOfSecond.Length > 0)
        {
            differences.Add($"more of {Quoted(mistake.WordsOfSecond)}");
        }

        if (mistake.WordsOfFirst.Length > 0)
        {
            differences.Add($"less of {Quoted(mistake.WordsOfFirst)}");
        }

        if (differences.Count > 0)
        {
            string all =
                differences.Count == 1
                    ? differences[0]
                    : $"{string.Join(", ", differences.SkipLast(1))}, and {differences[^1]}";
            return $"Compared with {RowsOfFirst}, {RowsOfSecond} have {all}.";
        }

        long fewest = Math.Min(mistake.Cells.First.Count, mistake.Cells.Second.Count);
        return fewest < FewRows
            ? $"No column tells them apart beyond luck: {Quantity(fewest, "row")} may be too few, or the model lacks a column that it needs, or the labels are wrong."
            : "No column tells them apart beyond luck: either the model lacks a column that it needs, or the labels are wrong.";
    }

    private string? Remedy()
    {
        if (double.IsNaN(mistake.Gain))
        {
            return null;
        }

        (string before, string after) = (Score(mistake.ValueBefore, 3), Score(mistake.ValueAfter, 3));
        if (mistake.Gain <= 0)
        {
            string change = before == after ? $"stay at {before}" : $"go to {after}";
            return IsMerge
                ? $"Keep it as one cluster: in two, {mistake.Index} would {change}."
                : $"Keep the two clusters apart: as one, {mistake.Index} would {change}.";
        }

        string action = IsMerge ? "Dividing this cluster in two" : "Joining the two clusters";
        string amount = before == after ? "by under 0.001" : $"from {before} to {after}";
        return $"{action} would {(mistake.Index.HigherIsBetter ? "raise" : "lower")} {mistake.Index} {amount}.";
    }
}
