using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

public sealed class SliceCountingTests
{
    private readonly MLContext _ml = new();

    [Theory]
    [InlineData(20, 1, 100, DataKind.Int32)] // One grid for each thread
    [InlineData(20, 1, 100, DataKind.Int16)] // Columns of different types
    [InlineData(20, 1, 100, DataKind.String)]
    [InlineData(20, 1_000, 100, DataKind.Int32)] // Small and large labels in one block
    [InlineData(20, -1, 100, DataKind.Int32)]
    [InlineData(140, 1, 10, DataKind.Int32)] // Many cells
    [InlineData(140, 1, 300, DataKind.Int32)] // More cells than a grid holds
    public void Three_threads_count_each_slice_like_the_plain_loop(int k, int step, int slices, DataKind typeOfSlice)
    {
        var random = new Random(1);
        Guess[] rows =
        [
            .. Enumerable
                .Range(0, 20_003)
                .Select(_ => new Guess(step * random.Next(k), step * random.Next(k), 0, Slice: random.Next(slices))),
        ];
        IDataView view = Guesses.View(rows);
        view = _ml.Transforms.Conversion.ConvertType("Slice", outputKind: typeOfSlice).Fit(view).Transform(view);

        SlicedAgreement sliced = _ml.Clustering.EvaluateAgreementBySlice(
            _ml.Data.Cache(view, "Label", "First", "Slice"),
            "Slice",
            new() { PredictedLabelColumnName = "First", NumberOfThreads = 3 }
        );

        ILookup<string, Guess> rowsOf = rows.ToLookup(row => $"{row.Slice}");
        sliced.Slices.Should().HaveCount(slices);
        foreach (AgreementSlice slice in sliced.Slices)
        {
            IEnumerable<Guess> own = rowsOf[slice.Name];
            slice.Metrics!.Table.ShouldCount(own.Select(row => (long)row.Label), own.Select(row => (long)row.First));
        }
    }

    [Fact]
    public void Three_keys_name_a_class_that_training_never_saw()
    {
        Guess[] known =
        [
            new(1, 1, 0, Slice: 1),
            new(1, 1, 0, Slice: 2),
            new(2, 2, 0, Slice: 1),
            new(2, 2, 0, Slice: 2),
        ];
        var keys = _ml
            .Transforms.Conversion.MapValueToKey([new("Label"), new("PredictedLabel", "First"), new("Slice")])
            .Fit(Guesses.View(known));
        IDataView rows = keys.Transform(Guesses.View([.. known, new(77, 2, 0, Slice: 1)]));

        SlicedAgreement sliced = _ml.Clustering.EvaluateAgreementBySlice(rows, "Slice");

        sliced.Overall.Coverage.Should().Be(0.8);
        sliced.Warnings.Should().Contain(warning => warning.Message.Contains("never saw '77'"));
        sliced.Slices.Select(slice => (slice.Name, slice.Size)).Should().Equal(("1", 2), ("2", 2));
    }
}
