namespace MLNet.ClusterAgreement;

/// <summary>How a candidate model does against the current one.</summary>
public enum ComparisonVerdict
{
    /// <summary>The difference may be luck, or can't be judged.</summary>
    Tied,

    /// <summary>The candidate is better by more than luck.</summary>
    Better,

    /// <summary>The candidate is worse by more than luck.</summary>
    Worse,
}
