namespace MLNet.ClusterAgreement;

public sealed partial class AgreementRanking
{
    /// <summary>The leaderboard as text, with the macro index beside each value, then the failures and the warnings.</summary>
    public string GetFormattedLeaderboard() => Leaderboard.Write(this);

    /// <inheritdoc cref="GetFormattedLeaderboard"/>
    public override string ToString() => GetFormattedLeaderboard();
}
