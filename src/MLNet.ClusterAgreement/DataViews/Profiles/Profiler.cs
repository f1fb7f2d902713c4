using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>Makes the profiles of the rows that were read.</summary>
internal static class Profiler
{
    private const int MaxClustersInGrid = 20;
    private const int MaxTraitsInGrid = 40;

    // Nine in ten pairs of rows then lie the same way.
    private const double FarContrast = 0.8;

    internal static ClusterProfiles Describe(ProfileRows read, Parallelism parallelism)
    {
        if (read.Held.Count == 0)
        {
            throw new ArgumentException(
                $"No row has a cluster to describe. Rows without one: {Number(read.WithoutCluster)}. Check the column of clusters."
            );
        }

        // Clusters are numbered largest first, and equal ones in table order.
        int[] ranks = read.Clusters.Sort().Ranks;
        int[] codes =
        [
            .. Enumerable
                .Range(0, read.Sizes.Count)
                .Where(code => read.Sizes[code] > 0)
                .OrderBy(code => (-read.Sizes[code], ranks[code])),
        ];
        Dictionary<int, int> clusterOfCode = Enumerable.Range(0, codes.Length).ToDictionary(cluster => codes[cluster]);
        WeightedRows rows = read.ToWeighted(code => clusterOfCode[code], codes.Length);
        var strongest = new StrongestTraits(
            TraitColumn.TraitsOf(read.Columns, rows),
            rows,
            MaxClustersInGrid,
            parallelism
        );

        (Points? points, int[] rowOfPoint) = read.BuildPoints();
        var pointRows = new WeightedRows(
            Array.ConvertAll(rowOfPoint, row => rows.ClusterOf[row]),
            Array.ConvertAll(rowOfPoint, row => rows.Weights[row]),
            codes.Length
        );

        ClusterCentres? centres = points is null
            ? null
            : new ClusterCentres(points.Original, pointRows.ClusterOf, codes.Length, parallelism);

        Func<int, string>[] titles =
        [
            .. read.Columns.Select(column => column.Titles(rows)).OfType<Func<int, string>>(),
        ];
        long total = read.Sizes.Sum();
        ClusterProfile ProfileOf(int code, int cluster)
        {
            int[] typical = Array.ConvertAll(centres?.Typical[cluster] ?? [], point => rowOfPoint[point]);
            return new ClusterProfile(read.Clusters.NameOf(code), read.Sizes[code], total)
            {
                Traits = strongest.Of(cluster),
                Words = [.. strongest.WordsOf(cluster).Select(word => word.Word)],
                Centroid = centres?.Means[cluster] ?? [],
                TypicalRows = [.. typical.Select(row => read.Held[row].Position)],
                TypicalTitles =
                [
                    .. typical.Select(row =>
                        string.Join(", ", titles.Select(title => title(row)).Where(text => text.Length > 0))
                    ),
                ],
            };
        }

        var profiles = new ClusterProfile[codes.Length];
        parallelism.For(codes.Length, () => cluster => profiles[cluster] = ProfileOf(codes[cluster], cluster));
        (int Cluster, ClusterTrait Trait)[] main = MainTraits(profiles);
        FindMiddlingTraits(profiles, strongest, main);
        return new ClusterProfiles(
            Array.AsReadOnly(profiles),
            [
                .. read.Warnings,
                .. NoiseMark.Warnings(profiles.Select(profile => profile.Label)),
                .. Warnings(read, codes.Length, read.Held.Count - rowOfPoint.Length),
            ]
        )
        {
            Grid = [.. main.Select(one => (one.Trait.Subject.Shown, strongest.ContrastsOf(one.Cluster, one.Trait)))],
            Figures = strongest.Figures(main),
            Map = points is null ? null : RowMap.Of(points, pointRows, read.Seed),
        };
    }

    /// <summary>Every cluster gets its strongest trait in before any gets its second.</summary>
    private static (int Cluster, ClusterTrait Trait)[] MainTraits(ClusterProfile[] profiles)
    {
        IEnumerable<(int Cluster, int Place, ClusterTrait Trait)> traits = profiles
            .Take(MaxClustersInGrid)
            .SelectMany((profile, cluster) => profile.MainTraits.Select((trait, place) => (cluster, place, trait)));
        return
        [
            .. traits
                .OrderBy(main => main.Place)
                .DistinctBy(main => main.Trait.RowsKey)
                .Take(MaxTraitsInGrid)
                .OrderBy(main => main.Cluster)
                .Select(main => (main.Cluster, main.Trait)),
        ];
    }

    /// <summary>A cluster between two others has no contrast, since as many rows lie above it as below.</summary>
    private static void FindMiddlingTraits(
        ClusterProfile[] profiles,
        StrongestTraits strongest,
        (int Cluster, ClusterTrait Trait)[] main
    )
    {
        var numbers = main.Where(one => one.Trait.Kind == TraitKind.Number)
            .Select(one =>
                (
                    Figures: strongest.FiguresOf(one.Cluster, one.Trait),
                    Contrasts: strongest.ContrastsOf(one.Cluster, one.Trait)
                )
            )
            .ToArray();
        for (int cluster = 0; cluster < Math.Min(profiles.Length, MaxClustersInGrid); cluster++)
        {
            bool HasNeighbour(double[] medians, double[] contrasts, int side) =>
                Enumerable
                    .Range(0, contrasts.Length)
                    .Any(other =>
                        side * contrasts[other] >= FarContrast && side * (medians[other] - medians[cluster]) > 0
                    );
            profiles[cluster].Middling =
            [
                .. from trait in numbers
                let medians = trait.Figures.OfClusters
                where HasNeighbour(medians, trait.Contrasts, 1) && HasNeighbour(medians, trait.Contrasts, -1)
                select (trait.Figures.Subject, medians[cluster]),
            ];
        }
    }

    private static IEnumerable<AgreementWarning> Warnings(ProfileRows read, int clusterCount, int withoutFeatures)
    {
        if (read.WithoutCluster > 0)
        {
            yield return new(
                AgreementWarningCode.SkippedRows,
                $"Skipped {Quantity(read.WithoutCluster, "row")} without a cluster."
            );
        }

        if (read.Features is not null && withoutFeatures > 0)
        {
            yield return new(
                AgreementWarningCode.SkippedRows,
                $"The centroids, the typical rows and the map leave out {Quantity(withoutFeatures, "row")} with a NaN or infinite feature."
            );
        }

        if (clusterCount == 1)
        {
            yield return new(
                AgreementWarningCode.SingleCluster,
                "All rows are in one cluster, so there are no others to set it apart from."
            );
        }

        if (read.IsSampled)
        {
            yield return new(
                AgreementWarningCode.Sampled,
                $"The data has more values than MaximumValueCount, so the descriptions come from a seeded sample of {Number(read.Held.Count)} "
                    + $"of its {Number(read.RowCount)} rows. The sizes count all rows."
            );
        }
    }
}
