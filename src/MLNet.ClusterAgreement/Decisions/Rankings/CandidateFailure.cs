using System.Text.Json.Serialization;

namespace MLNet.ClusterAgreement;

/// <summary>A candidate, fold or subsample that could not be trained or evaluated. Immutable.</summary>
public sealed class CandidateFailure
{
    internal CandidateFailure(string name, Exception exception) => (Name, Exception) = (name, exception);

    /// <summary>Its name.</summary>
    public string Name { get; }

    /// <summary>What it threw.</summary>
    [JsonIgnore]
    public Exception Exception { get; }

    /// <summary>The message of the innermost cause.</summary>
    public string Reason => Exception.GetBaseException().Message;

    /// <summary>The name and the reason, on one line.</summary>
    public override string ToString() => $"'{DisplayText.Shorten(Name)}': {DisplayText.Shorten(Reason, 600)}";
}
