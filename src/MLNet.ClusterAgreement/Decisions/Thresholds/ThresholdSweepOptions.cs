namespace MLNet.ClusterAgreement;

/// <summary>How a sweep of thresholds reads and judges its links. The values are read when a call starts.</summary>
public sealed class ThresholdSweepOptions
{
    /// <summary>The column of the rows that holds their ids. It may be of any type that a label may.</summary>
    public string IdColumnName { get; set; } = "Id";

    /// <summary>The column of the rows that holds the known labels.</summary>
    public string LabelColumnName { get; set; } = "Label";

    /// <summary>The column of the links that holds the id of one row. Ids are matched as text.</summary>
    public string LeftColumnName { get; set; } = "Left";

    /// <summary>The column of the links that holds the id of the other row.</summary>
    public string RightColumnName { get; set; } = "Right";

    /// <summary>The column of the links that holds their scores, such as a binary classifier's Score or Probability.</summary>
    public string ScoreColumnName { get; set; } = "Score";

    /// <summary>Whether a lower score is the better link. The heights of a linkage are distances whatever this says.</summary>
    public bool ScoreIsDistance { get; set; }

    /// <summary>The pair-counting index that decides the best cut, or null for <see cref="AgreementIndex.AdjustedRand"/>.</summary>
    public AgreementIndex? Index { get; set; }

    /// <summary>How the labelled rows were chosen. It must be set if any row has no label.</summary>
    public LabelSampling? Sampling { get; set; }

    /// <summary>Told the number of links read so far, now and then, and once more when every cut has been judged.</summary>
    public IProgress<long>? Progress { get; set; }

    /// <summary>The most threads to use, or null for one a processor. The result does not depend on it.</summary>
    public int? NumberOfThreads { get; set; }

    internal ThresholdSweepOptions CheckedCopy()
    {
        if (Sampling is LabelSampling sampling && !Enum.IsDefined(sampling))
        {
            throw new ArgumentException("Sampling must be Rows, WholeClasses or null.");
        }

        var copy = (ThresholdSweepOptions)MemberwiseClone();
        copy.Index = ThresholdCut.RequirePairCounting(Index ?? AgreementIndex.AdjustedRand);
        copy.NumberOfThreads = new CountingRules(new() { NumberOfThreads = NumberOfThreads }).Threads;
        return copy;
    }
}
