using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>Finds the warnings of one evaluation. It runs no matching and no expectation, so it stays cheap.</summary>
internal static class MetricWarnings
{
    private const double GoodScore = 0.5;
    private const int SmallestClassToMiss = 5;
    private const double MaxAboveBalanced = 0.2;
    private const int MaxClassesNamed = 3;
    private const int MinPairs = 30;
    private const int MinGroups = 10;

    // A class that loses more than this share of its rows is judged too well to trust.
    private const double MaxShareLost = 0.25;
    internal const double MinCoverage = 0.95;

    internal static IEnumerable<AgreementWarning> Find(ClusterAgreementMetrics metrics)
    {
        MatchingTable table = metrics.Table;
        AgreementWarning?[] warnings =
        [
            LowCoverage(metrics),
            UnseenLabels(table.Lost ?? []),
            SkippedRows(table.SkippedRowCount, table.ObjectCount),
            .. OfSample(metrics),
            OneClassAndCluster(table),
            NoInterval(metrics),
            UndefinedIndex(metrics),
            .. OfLabels(table),
            HiddenClusters(metrics),
        ];
        return warnings.OfType<AgreementWarning>();
    }

    /// <summary>The warnings that put the labels in doubt, as against the clustering.</summary>
    internal static IEnumerable<AgreementWarning> OfLabels(MatchingTable table)
    {
        AgreementWarning?[] warnings =
        [
            AllSingletons(table),
            .. OfLabels("reference", table.Reference),
            .. OfLabels("predicted", table.Predicted),
        ];
        return warnings.OfType<AgreementWarning>();
    }

    /// <summary>The warnings that the labelled rows may not speak for the others.</summary>
    internal static IEnumerable<AgreementWarning> OfSample(ClusterAgreementMetrics metrics)
    {
        const string Estimate = "EstimateAgreement (--estimate in the command)";
        if (metrics.Table.HasUnevenLabels)
        {
            yield return new(
                AgreementWarningCode.UnevenLabels,
                "The labelled rows are no plain random sample: some clusters have far more than their share, or the rows have unequal sampling weights. "
                    + $"So these figures and their intervals may be far from those of all rows. For those, use {Estimate}."
            );
        }

        if (metrics.Groups?.Value.Worth() is < MinGroups - 0.5 and double worth)
        {
            yield return new(
                AgreementWarningCode.FewGroups,
                $"A few groups of the sampling key decide these figures: the rows are worth only about {Quantity((long)Math.Round(worth), "equal group")}. So intervals are wide, and a tie says little. Add more groups, or keep fewer rows of the largest."
            );
        }

        Int128 pairs = Int128.Min(metrics.PairCounts.JoinedInPredicted, metrics.PairCounts.JoinedInReference);
        if (pairs < MinPairs && metrics.Table.UnlabelledCount >= metrics.Table.ObjectCount)
        {
            string side = pairs == metrics.PairCounts.JoinedInPredicted ? "Precision" : "Recall";
            yield return new(
                AgreementWarningCode.FewPairs,
                $"{side} rests on only {Quantity((long)pairs, "pair")} of labelled rows, so the figures say little about the other rows. "
                    + $"Where classes are tiny, label whole classes, and use {Estimate}."
            );
        }
    }

    internal static AgreementWarning? SkippedRows(long skipped, long judged)
    {
        double share = skipped / ((double)skipped + judged);
        return skipped == 0
            ? null
            : new(
                AgreementWarningCode.SkippedRows,
                $"Skipped {Quantity(skipped, "row")} ({Percent(share)}) with a missing label or prediction. The indices describe the other {Number(judged)}."
            );
    }

    /// <summary>The classes that lost a large part of their rows, and then those that lost the most, in words.</summary>
    internal static string LostClasses(ClusterAgreementMetrics metrics)
    {
        IReadOnlyList<LostRows> lost = metrics.Table.Lost ?? [];
        Dictionary<LostRows, long> sizes = LargeLosses(metrics.Table);
        string Amount(LostRows rows) =>
            sizes.GetValueOrDefault(rows) switch
            {
                0 => Number(rows.Count),
                long size when size == rows.Count => $"all {Number(size)}",
                long size => $"{Number(rows.Count)} of {Number(size)}",
            };

        IEnumerable<string> named = lost.OrderByDescending(rows =>
                (sizes.GetValueOrDefault(rows) == rows.Count, sizes.ContainsKey(rows), rows.Count)
            )
            .Take(MaxClassesNamed)
            .Select(rows => $"{ClassName(rows.Label)} ({Amount(rows)})");
        return Enumeration(named, lost.Count, "class");
    }

    internal static AgreementWarning? LowCoverage(ClusterAgreementMetrics metrics)
    {
        if (metrics.Coverage is not < MinCoverage && LargeLosses(metrics.Table).Count == 0)
        {
            return null;
        }

        string finding =
            $"Only {Percent(metrics.Coverage)} of the labelled rows were judged, so the scores may be too good. The others are of {LostClasses(metrics)}.";
        bool lackClusters = metrics.Table.Lost!.Any(lost => !lost.IsUnseen);
        return new(
            AgreementWarningCode.LowCoverage,
            lackClusters
                ? $"{finding} To count a row without a cluster as a mistake, treat missing predictions as Separate."
                : finding
        );
    }

    internal static AgreementWarning? UnseenLabels(IEnumerable<LostRows> rows)
    {
        string[] classes = [.. rows.Where(lost => lost.IsUnseen).Select(lost => lost.Label)];
        return classes.Length == 0
            ? null
            : new(
                AgreementWarningCode.UnseenClasses,
                $"MapValueToKey never saw {List(classes, MaxClassesNamed)} in training, so it took those labels away and their rows were not judged. "
                    + "Write the keys to another column, as in MapValueToKey(\"LabelKey\", \"Label\"), or leave that step out."
            );
    }

    /// <summary>The losses that are all of a class or a large part, each with the size of that class.</summary>
    private static Dictionary<LostRows, long> LargeLosses(MatchingTable table)
    {
        if (table.Lost is not [_, ..] lost)
        {
            return [];
        }

        ILookup<string, long> judged = table
            .Reference.Zip(table.Counts.RowSizes)
            .ToLookup(one => one.First, one => one.Second);
        IEnumerable<(LostRows, long)> large =
            from rows in lost.Distinct()
            let size = rows.Count + judged[rows.Label].Sum()
            where rows.Count == size || (rows.Count >= SmallestClassToMiss && rows.Count > MaxShareLost * size)
            select (rows, size);
        return large.ToDictionary();
    }

    private static AgreementWarning? OneClassAndCluster(MatchingTable table) =>
        table.Reference.Count > 1 || table.Predicted.Count > 1
            ? null
            : new(
                AgreementWarningCode.SingleCluster,
                "There is one class and one cluster, so the perfect score proves nothing. Judge the model on rows of several classes."
            );

    private static AgreementWarning? NoInterval(ClusterAgreementMetrics metrics) =>
        !metrics.Table.HasSamplingKey || metrics.Groups is not null
            ? null
            : new(
                AgreementWarningCode.NoInterval,
                "These rows come in groups, which a table does not keep, so there is no interval. For one, evaluate the rows themselves with their sampling key."
            );

    private static AgreementWarning? UndefinedIndex(ClusterAgreementMetrics metrics)
    {
        MatchingTable table = metrics.Table;
        (string Name, int Clusters)[] sides =
        [
            ("reference", table.Reference.Count),
            ("predicted", table.Predicted.Count),
        ];
        string[] causes =
        [
            .. sides
                .Where(side => side.Clusters == 1 || side.Clusters == table.ObjectCount)
                .Select(side =>
                    $"the {side.Name} partition is {(side.Clusters == 1 ? "one cluster" : "all singletons")}"
                ),
        ];
        if (causes.Length == 0)
        {
            return null;
        }

        List<AgreementIndex> undefined =
        [
            .. AgreementIndex.PairCountingAndMacro.Where(index => double.IsNaN(metrics[index])),
        ];
        if (undefined.Count == 0)
        {
            return null;
        }

        if (table.Reference.Count == 1)
        {
            undefined.Add(AgreementIndex.NormalizedClusteringAccuracy);
        }

        return new(
            AgreementWarningCode.UndefinedIndex,
            $"Since {string.Join(" and ", causes)}, these indices have a zero denominator and are NaN: {string.Join(", ", undefined)}."
        );
    }

    private static AgreementWarning? AllSingletons(MatchingTable table) =>
        table.Reference.Count < table.ObjectCount || table.Predicted.Count < table.ObjectCount
            ? null
            : new(
                AgreementWarningCode.AllSingletons,
                "Every row is alone in its class and in its cluster, so the perfect score means nothing. Check that the columns hold labels, not ids."
            );

    internal static IEnumerable<AgreementWarning> OfLabels(string side, LabelSet labels)
    {
        IEnumerable<string> reals = labels.Take(labels.Kind == LabelKind.Real ? labels.NamedCount : 0);
        if (reals.FirstOrDefault(label => !double.IsInteger(NumberText.Parse(label))) is string fraction)
        {
            yield return new(
                AgreementWarningCode.FractionalLabels,
                $"The {side} label {fraction} is not a whole number. Check that the column holds labels, not scores or features."
            );
        }

        if (labels.HasRoundedIds)
        {
            yield return new(
                AgreementWarningCode.RoundedIds,
                $"The {side} labels are Single and reach 2^24 (16,777,216), where different ids round to one value. Load them as text or Int64."
            );
        }

        if (labels.Keys == KeyNaming.Mixed)
        {
            yield return new(
                AgreementWarningCode.MixedKeys,
                $"The {side} labels of one shard are keys without names, which count from 1, and those of another are not. ML.NET writes key 1 as 0, "
                    + "so equal numbers may be different clusters. Load every shard's column as a key."
            );
        }
    }

    private static AgreementWarning? HiddenClusters(ClusterAgreementMetrics metrics)
    {
        Diagnosis diagnosis = metrics.Diagnosis;
        bool hidesALostClass = metrics.AdjustedRand >= GoodScore && diagnosis.LargestLostClass >= SmallestClassToMiss;
        bool flattersSmallClasses = metrics.AdjustedRand - metrics.BalancedAdjustedRand > MaxAboveBalanced;
        if (!hidesALostClass && !flattersSmallClasses)
        {
            return null;
        }

        string finding = $"AdjustedRand is {Score(metrics.AdjustedRand, 2)}, but it hides poor classes.";
        if (diagnosis.LostClassCount > 0)
        {
            return new(AgreementWarningCode.HiddenClusters, $"{finding} {diagnosis.Verdict()}")
            {
                BesideVerdict = finding,
            };
        }

        IEnumerable<ClassScores> worst = diagnosis.WorstClasses(MaxClassesNamed).Where(scores => scores.F1 < 1);
        return new(
            AgreementWarningCode.HiddenClusters,
            $"{finding} Small classes do worse than large ones: {string.Join("; ", worst)}."
        );
    }
}
