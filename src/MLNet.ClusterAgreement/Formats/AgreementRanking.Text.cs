namespace MLNet.ClusterAgreement;

public sealed partial class AgreementRanking
{
    /// <summary>The leaderboard as text, with the balanced index beside each value, then the failures and the warnings.</summary>
    public string GetFormattedLeaderboard() => TextRenderer.Render(RankingReport.ForScreen(this));

    /// <inheritdoc cref="GetFormattedLeaderboard"/>
    public override string ToString() => GetFormattedLeaderboard();
}
