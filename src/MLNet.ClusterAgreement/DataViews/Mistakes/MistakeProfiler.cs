using Microsoft.ML;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>One run of DescribeMistakes: count the table, choose the mistakes, and read their rows again to describe them.</summary>
internal sealed class MistakeProfiler
{
    private readonly EvaluationSettings _settings;
    private readonly ProfileOptions _reading;
    private readonly AgreementIndex _index;
    private readonly Parallelism _parallelism;

    internal MistakeProfiler(MistakeOptions options, CancellationToken cancellationToken)
    {
        _settings = EvaluationSettings.From(
            new()
            {
                LabelColumnName = options.LabelColumnName,
                PredictedLabelColumnName = options.PredictedLabelColumnName,
                CountColumnName = options.CountColumnName,
                NoisePrediction = options.NoisePrediction,
                NumberOfThreads = options.NumberOfThreads,
            }
        );
        _reading = new ProfileOptions
        {
            PredictedLabelColumnName = options.PredictedLabelColumnName,
            FeatureColumnName = options.FeatureColumnName,
            CountColumnName = options.CountColumnName,
            MaximumValueCount = options.MaximumValueCount,
            Seed = options.Seed,
        };
        _index = options.Index ?? AgreementIndex.AdjustedRand;
        _parallelism = new Parallelism(_settings.Rules.Threads, cancellationToken);
    }

    internal int MaxFindings { get; init; } = 10;

    internal int MaxLostClasses { get; init; } = 10;

    internal MistakeProfiles Describe(IDataView data, DescribedColumn[] columns)
    {
        IndexExplanation why = Evaluate(data).Explain(_index);
        Mistake[] mistakes = Mistake.Choose(why, MaxFindings, MaxLostClasses);
        var strata = new MistakeStrata(mistakes, why.Metrics.Table, _settings);

        // The labels and the clusters tell the sides of every mistake apart, and are the cause of none.
        DescribedColumn[] causes = Array.FindAll(columns, column => !strata.LabelColumns.Contains(column.Column.Name));
        var read = ProfileRows.Read(data, causes, _reading, strata, _parallelism);
        RequireSameRows(mistakes, strata, read);

        var rows = new MistakeRows(read, strata, why, _parallelism);
        return new MistakeProfiles(why, Array.ConvertAll(mistakes, rows.Describe), [.. Warnings(why, read)]);
    }

    private static void RequireSameRows(Mistake[] mistakes, MistakeStrata strata, ProfileRows read)
    {
        bool IsWhole(MatchingCell side) => read.Sizes.ElementAtOrDefault(strata.Of(side)) == side.Count;
        if (!mistakes.All(mistake => IsWhole(mistake.First) && IsWhole(mistake.Second)))
        {
            throw new ArgumentException(
                "The data gave other rows when it was read a second time, or two of its labels have one name. Cache it with ml.Data.Cache, and give each label a name of its own."
            );
        }
    }

    private static IEnumerable<AgreementWarning> Warnings(IndexExplanation why, ProfileRows read)
    {
        // The classes that the index hides are among the mistakes.
        foreach (
            AgreementWarning warning in why
                .Metrics.Warnings.Where(warning => warning.Code != AgreementWarningCode.HiddenClusters)
                .Union(read.Warnings)
        )
        {
            yield return warning;
        }

        int withoutFeatures = read.Held.Count(row => !row.HasFeatures);
        if (read.Features is not null && withoutFeatures > 0)
        {
            yield return new(
                AgreementWarningCode.SkippedRows,
                $"KMeans can't place {Quantity(withoutFeatures, "row")} with a NaN or infinite feature. The gains take them to follow the rest of their class."
            );
        }

        if (read.IsSampled)
        {
            yield return new(
                AgreementWarningCode.Sampled,
                $"The data has more values than MaximumValueCount, so the traits and the gains of dividing come from a seeded sample of {Number(read.Held.Count)} "
                    + $"of the {Number(read.RowCount)} rows in these mistakes. The sizes count all rows."
            );
        }
    }

    private ClusterAgreementMetrics Evaluate(IDataView data)
    {
        MatchingTable table = DataViewCounting.Count(
            data,
            _settings,
            new RowProgress(null),
            _parallelism.CancellationToken
        );
        return table.ObjectCount >= 2
            ? new ClusterAgreementMetrics(table)
            : throw new ArgumentException(
                $"Mistakes take at least two rows with a label in '{Shorten(_settings.LabelColumn)}' and a cluster in '{Shorten(_settings.PredictedColumn)}', but the data has {Number(table.ObjectCount)}. "
                    + "Without labels, use DescribeClusters."
            );
    }
}
