namespace MLNet.ClusterAgreement;

/// <summary>What the labels of a partition were before they became text, which decides their order.</summary>
internal enum LabelKind
{
    Text,
    Integer,
    Real,

    /// <summary>Names ordered by a number behind them: ML.NET keys, enums and the labels given with counts.</summary>
    Key,
}

internal static class LabelKindRules
{
    internal static bool IsNumber(this LabelKind kind) => kind is LabelKind.Integer or LabelKind.Real;

    internal static LabelKind Common(LabelKind first, LabelKind second) =>
        first == second ? first
        : first.IsNumber() && second.IsNumber() ? LabelKind.Real
        : LabelKind.Text;
}
