using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

public class StabilityTests
{
    private readonly MLContext _ml = new(seed: 1);

    [Fact]
    public void The_stability_sweep_finds_the_true_k_in_at_least_nine_of_ten_sets_of_blobs()
    {
        (int True, int? Found)[] results =
        [
            .. TrainingTests
                .TenSets(_ml)
                .Select(set =>
                    (
                        set.K,
                        _ml.Clustering.SweepKMeansStability(
                            set.Data,
                            Enumerable.Range(2, 9),
                            numberOfRestarts: 1,
                            options: new() { NumberOfSubsamples = 6 }
                        ).Best.NumberOfClusters
                    )
                ),
        ];
        results.Where(result => result.True != result.Found).Should().HaveCountLessThanOrEqualTo(1);
    }

    [Fact]
    public void True_blobs_are_stable_and_the_half_of_a_split_one_is_not()
    {
        IDataView data = _ml.Data.LoadFromEnumerable(Rows.Blobs(3));
        StabilitySweep Sweep() =>
            _ml.Clustering.SweepKMeansStability(data, [3, 4], options: new() { NumberOfSubsamples = 5 });
        StabilitySweep sweep = Sweep();
        sweep.Candidates[0].Mean.Should().Be(1);
        sweep
            .Candidates[0]
            .Clusters.Should()
            .HaveCount(3)
            .And.OnlyContain(cluster => cluster.Jaccard == 1 && cluster.AdjustedWallace == 1);
        sweep.Candidates[1].Clusters.MinBy(cluster => cluster.Size)!.Jaccard.Should().BeLessThan(1);
        Sweep().ToString().Should().Be(sweep.ToString());
    }

    [Fact]
    public void Any_estimator_can_be_measured_and_one_cluster_is_warned_of()
    {
        IDataView data = _ml
            .Transforms.DropColumns("Label")
            .Fit(_ml.Data.LoadFromEnumerable(Rows.Blobs(3)))
            .Transform(_ml.Data.LoadFromEnumerable(Rows.Blobs(3)));
        _ml.Clustering.EvaluateStability(data, Rows.KMeans(1))
            .Warnings.Should()
            .ContainSingle()
            .Which.Code.Should()
            .Be(AgreementWarningCode.SingleCluster);
        StabilitySweep sweep = _ml.Clustering.SweepStability(
            data,
            [3, 8, 900],
            k => Rows.KMeans(k),
            AgreementIndex.VariationOfInformation
        );
        sweep.Best.NumberOfClusters.Should().Be(3);
        sweep.Failures.Should().ContainSingle().Which.Name.Should().Be("k = 900");
    }

    [Fact]
    public void Options_out_of_range_are_argument_errors() =>
        _ml
            .Clustering.Invoking(c =>
                c.EvaluateStability(Rows.Of([1], [1]), Rows.KMeans(2), options: new() { SubsampleFraction = 1 })
            )
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("SubsampleFraction*");

    [Fact]
    public void In_a_stability_sweep_counts_act_as_repeated_rows()
    {
        IDataView data = new Clouds(
            [
                [0],
                [1],
                [10],
                [11],
                [30],
            ],
            [0, 0, 1, 1, 2]
        ).View([200, 200, 200, 200, 400]);

        _ml.Clustering.SweepKMeansStability(data, [3], new StabilitySweepOptions { CountColumnName = "Count" })
            .Best.Mean.Should()
            .Be(1);
    }
}
