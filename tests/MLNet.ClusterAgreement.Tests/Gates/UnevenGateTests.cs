namespace MLNet.ClusterAgreement.Tests;

public sealed class UnevenGateTests
{
    private static ClusterAgreementMetrics Rare(int lost) =>
        new(
            MatchingTable.FromLabels(
                Enumerable.Range(0, 2000).Select(row => row < 60 ? "rare" : $"c{row % 2}"),
                Enumerable.Range(0, 2000).Select(row => row < lost ? null : (int?)(row < 60 ? 2 : row % 2))
            )
        );

    [Fact]
    public void Lost_rows_count_against_the_recall_of_their_class()
    {
        ClusterAgreementMetrics metrics = Rare(lost: 58);

        new AgreementGate { MinimumClassF1 = 0.9 }
            .Check(metrics)
            .Failures.Should()
            .ContainSingle()
            .Which.Should()
            .Contain("rare (0.0645)");
        new AgreementGate { Baseline = Rare(lost: 0), MaximumClassDrop = 0.1 }
            .Check(metrics)
            .Passed.Should()
            .BeFalse();
        metrics.Classes[^1].F1.Should().Be(1);
        metrics.ToString().Should().Contain("rare (58 of 60)");
        Rare(lost: 6).Warnings.Should().NotContain(warning => warning.Code == AgreementWarningCode.LowCoverage);
        Reported.Run("rare.csv --reference label --predicted cluster --min-class-f1 0.9").ExitCode.Should().Be(1);
    }

    [Theory]
    [InlineData(150, 0, 0, 0.06)]
    [InlineData(2000, 0, 0, 0.06)]
    [InlineData(2000, 0.1, 0.9, 1)]
    public void Allowing_for_luck_passes_an_unchanged_model_and_fails_a_worse_one(
        int rows,
        double drop,
        double least,
        double most
    ) =>
        Guesses
            .Failed(
                new()
                {
                    MaximumDrop = 0.02,
                    MaximumClassDrop = 0.02,
                    AllowForLuck = true,
                },
                rows,
                drop,
                runs: 200
            )
            .Should()
            .BeInRange(least, most);

    [Fact]
    public void Luck_takes_a_baseline_and_an_interval()
    {
        new AgreementGate { AllowForLuck = true }
            .Invoking(gate => gate.Check(Rare(0)))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*Baseline*");
        new AgreementGate
        {
            AllowForLuck = true,
            Baseline = Rare(0),
            Index = AgreementIndex.Purity,
        }
            .Invoking(gate => gate.Check(Rare(0)))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*no interval*");
        Reported
            .Run("rare.csv --reference label --predicted cluster --allow-for-luck")
            .ShouldRefuse("is for --baseline");
    }

    [Fact]
    public void A_gate_that_checks_nothing_passes_with_a_warning()
    {
        static string Doubts(AgreementGate gate) =>
            gate.Check(Rare(0)) is { Passed: true } result ? string.Concat(result.Warnings) : "failed";

        Doubts(new()).Should().Contain("no setting");
        Doubts(new() { Index = AgreementIndex.VariationOfInformation, Minimum = 0 })
            .Should()
            .Contain("Maximum was probably meant");
        Doubts(new() { Maximum = 1 }).Should().Contain("Minimum was probably meant");
        Doubts(new() { Baseline = Examples.Ecoli }).Should().Contain("shares no class");
        Doubts(new() { Minimum = 0.5 }).Should().BeEmpty();
        Doubts(new() { MinimumCoverage = 0.95 }).Should().BeEmpty();
    }

    [Theory]
    [InlineData("honest singles")]
    [InlineData("honest quitter")]
    [InlineData("singles")]
    public void A_method_never_gains_by_being_undefined_on_a_slice(string methods)
    {
        Command run = Reported.Run(
            $"grid.csv --reference label --predicted {methods} --by set --index WallacePrecision --min WallacePrecision=0.7"
        );

        run.ExitCode.Should().Be(1);
        run.Error.Should().Contain($"gate missed: The mean WallacePrecision of '{methods.Split(' ')[0]}'");
    }
}
