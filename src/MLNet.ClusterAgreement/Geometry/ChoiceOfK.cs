namespace MLNet.ClusterAgreement;

/// <summary>What a sweep without labels says of its advised k. Every report words this, and decides nothing itself.</summary>
internal enum ChoiceOfK
{
    /// <summary>Too early, since zeros may be blanks.</summary>
    CheckZerosFirst,

    /// <summary>Too early, since one feature decides.</summary>
    ScaleFirst,

    /// <summary>Too early, since clusters are spent on outliers.</summary>
    RemoveOutliersFirst,

    OnlyOneTried,
    NoneStandsOut,
    BySilhouette,
    ByElbow,
    ByBoth,
}
