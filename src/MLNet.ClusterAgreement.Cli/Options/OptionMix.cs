namespace MLNet.ClusterAgreement.Cli;

/// <summary>Refuses options that make no sense beside another, such as <c>--estimate</c> or <c>--score</c>, or without it.</summary>
internal static class OptionMix
{
    private const string NeedsEveryLabel = "it takes the label of every row";

    private static readonly (string Option, string Needed)[] Needs =
    [
        ("--sampling-weight", "--estimate"),
        ("--distance", "--score"),
        ("--min-precision", "--score"),
        ("--allow-for-luck", "--baseline"),
    ];

    private static readonly (string Option, string Reason)[] NotWithEstimate =
    [
        ("--count", "counts are not weights. Give a row for each object, and for weights pass --sampling-weight"),
        ("--by", NeedsEveryLabel),
        ("--sampling-key", "the interval follows from how the labelled rows were chosen"),
        ("--min-coverage", "a row without a cluster counts as joined with no other"),
        ("--min-class-f1", NeedsEveryLabel),
        ("--baseline", "an estimate is held against --min and --max alone"),
    ];

    private static readonly (string Option, string Reason)[] NotWithScore =
    [
        ("--count", "each id is one object"),
        ("--by", "a sweep judges all rows together"),
        ("--sampling-key", "a sweep takes no groups of rows"),
        ("--sampling-weight", "a sweep works out its own weights"),
        ("--rank", "it sweeps one file of pairs"),
    ];

    internal static void Check(Request request, string[] given)
    {
        string?[] faults =
        [
            .. Needs
                .Where(rule => given.Contains(rule.Option) && !given.Contains(rule.Needed))
                .Select(rule => $"{rule.Option} is for {rule.Needed}. Pass that too, or leave it out."),
            .. Clashes("--estimate", NotWithEstimate, given),
            .. Clashes("--score", NotWithScore, given),
            request is { Gate.AllowForLuck: true, RankedBy.HasInterval: false }
                ? $"--allow-for-luck takes an index with an interval, and {request.RankedBy} has none. Name a pair-counting index first."
                : null,
            request is { LinksTwoTables: true, HasOnlyPairs: false }
                ? "--two-tables is for files that both hold pairs. Pass --form pairs, or give each object an id that neither table has twice."
                : null,
            request.Sampling is null && request.Score is null ? null : FaultBesideEither(request),
        ];
        if (faults.OfType<string>().FirstOrDefault() is string fault)
        {
            throw new BadInputException(fault);
        }
    }

    private static IEnumerable<string> Clashes(string mode, (string Option, string Reason)[] rules, string[] given) =>
        rules
            .Where(rule => given.Contains(mode) && given.Contains(rule.Option))
            .Select(rule => $"{rule.Option} can't go with {mode}: {rule.Reason}.");

    private static string? FaultBesideEither(Request request)
    {
        string mode = request.Score is null ? "--estimate" : "--score";
        IEnumerable<AgreementIndex> offered = request is { Score: null, Sampling: { } sampling }
            ? AgreementEstimate.IndicesFor(sampling)
            : AgreementIndex.PairCounting;
        IEnumerable<AgreementIndex> bounded = request.Sampling is null
            ? []
            : request.Bounds.Select(bound => bound.Index);
        return request switch
        {
            { Score: not null } and ({ Paths.Length: not 2 } or not { Hints: [.., { Form: PartitionForm.Pairs }] }) =>
                "--score is a column of the second file, which holds pairs. Pass two files and --form labels pairs.",
            { Score: null, RowsPath: not null } => $"--rows can't go with --estimate: {NeedsEveryLabel}.",
            { Policies.MissingLabels: MissingLabelPolicy.Group or MissingLabelPolicy.Separate } =>
                $"--missing-labels can't go with {mode}, where a row without a label is of an unknown class.",
            { Policies.MissingPredictions: MissingLabelPolicy.Group } =>
                $"--missing-predictions group can't go with {mode}, where a row without a cluster is joined with no other.",
            _ when request.NamedIndices.Concat(bounded).Except(offered).FirstOrDefault() is { } index =>
                $"{mode} does not give {index}. Use a pair-counting index, such as AdjustedRand.",
            _ => null,
        };
    }
}
