using System.Collections.Concurrent;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

public class CursorTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Fact]
    public void One_pass_activates_only_the_needed_columns_reports_progress_and_disposes()
    {
        var data = new WatchedView((_, position) => position < 50_000);
        List<long> reports = [];
        new ClusterAgreementEvaluator(new() { NumberOfThreads = 3, Progress = new Listener<long>(reports.Add) })
            .Evaluate(data)
            .Table.ObjectCount.Should()
            .Be(150_000);
        data.Active.Should().BeEquivalentTo("Label", "PredictedLabel");
        data.Cursors.Should().HaveCount(3).And.OnlyContain(cursor => cursor.IsDisposed);
        reports.Should().BeInAscendingOrder().And.HaveCountGreaterThan(2).And.EndWith(150_000);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public async Task A_failing_cursor_stops_its_endless_siblings_and_its_error_reaches_the_caller(int failing)
    {
        var cause = new IOException("The disk is gone.");
        var data = new WatchedView((cursor, position) => cursor == failing && position == 5_000 ? throw cause : true);
        Task call = Task.Run(() => new ClusterAgreementEvaluator(new() { NumberOfThreads = 3 }).Evaluate(data))
            .WaitAsync(Patience);
        (await Assert.ThrowsAsync<IOException>(() => call)).Should().BeSameAs(cause);
        data.Cursors.Should().HaveCount(3).And.OnlyContain(cursor => cursor.IsDisposed);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public async Task Cancelling_stops_endless_cursors_and_gives_no_result(int threads)
    {
        using var source = new CancellationTokenSource();
        var data = new WatchedView((_, _) => true);
        var evaluator = new ClusterAgreementEvaluator(
            new() { NumberOfThreads = threads, Progress = new Listener<long>(_ => source.Cancel()) }
        );
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Task.Run(() => evaluator.Evaluate(data, source.Token)).WaitAsync(Patience)
        );
        data.Cursors.Should().HaveCount(threads).And.OnlyContain(cursor => cursor.IsDisposed);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public async Task An_error_above_a_real_model_reaches_the_caller_with_its_cause(int threads)
    {
        var ml = new MLContext();
        List<Point> points = Rows.Blobs(3);
        IEnumerable<Point> failing = Enumerable
            .Range(0, 100_000)
            .Select(row => row < 30_000 ? points[row % points.Count] : throw new IOException("The disk is gone."));
        IDataView scored = Rows.KMeans(3)
            .Fit(ml.Data.LoadFromEnumerable(points))
            .Transform(ml.Data.LoadFromEnumerable(failing));
        Exception fault = await Assert.ThrowsAnyAsync<Exception>(() =>
            Task.Run(() =>
                    ml.Clustering.EvaluateAgreement(
                        scored,
                        new ClusterAgreementEvaluator.Options { NumberOfThreads = threads }
                    )
                )
                .WaitAsync(Patience)
        );
        fault.GetBaseException().Should().BeOfType<IOException>();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public async Task Cancelling_stops_a_real_model_on_endless_rows(int threads)
    {
        var ml = new MLContext();
        using var source = new CancellationTokenSource();
        List<Point> points = Rows.Blobs(3);
        IDataView endless = ml.Data.LoadFromEnumerable(
            Enumerable.Range(0, int.MaxValue).Select(row => points[row % points.Count])
        );
        IDataView scored = Rows.KMeans(3).Fit(ml.Data.LoadFromEnumerable(points)).Transform(endless);
        var options = new ClusterAgreementEvaluator.Options
        {
            NumberOfThreads = threads,
            Progress = new Listener<long>(_ => source.Cancel()),
        };
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Task.Run(() => ml.Clustering.EvaluateAgreement(scored, options, source.Token)).WaitAsync(Patience)
        );
    }

    [Fact]
    public async Task Cancelling_stops_the_endless_cursors_of_slices()
    {
        using var source = new CancellationTokenSource();
        var data = new WatchedView((_, _) => true);
        var options = new ClusterAgreementEvaluator.Options
        {
            NumberOfThreads = 3,
            Progress = new Listener<long>(_ => source.Cancel()),
        };
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Task.Run(() => new MLContext().Clustering.EvaluateAgreementBySlice(data, "Costly", options, source.Token))
                .WaitAsync(Patience)
        );
        data.Cursors.Should().HaveCount(3).And.OnlyContain(cursor => cursor.IsDisposed);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void Slices_of_no_rows_are_refused_as_empty(int shards)
    {
        var data = new WatchedView((_, _) => false) { Shards = shards };
        new MLContext()
            .Invoking(ml => ml.Clustering.EvaluateAgreementBySlice(data, "Costly", new() { NumberOfThreads = 3 }))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*two usable rows, but there are none*");
    }

    private sealed class WatchedView(Func<int, long, bool> hasRow) : IDataView
    {
        public bool CanShuffle => false;

        public DataViewSchema Schema { get; } = MakeSchema();

        internal ConcurrentBag<Cursor> Cursors { get; } = [];

        internal List<string> Active { get; } = [];

        internal int Shards { get; init; } = int.MaxValue;

        public long? GetRowCount() => null;

        public DataViewRowCursor GetRowCursor(IEnumerable<DataViewSchema.Column> columnsNeeded, Random? rand = null) =>
            GetRowCursorSet(columnsNeeded, 1)[0];

        public DataViewRowCursor[] GetRowCursorSet(
            IEnumerable<DataViewSchema.Column> columnsNeeded,
            int n,
            Random? rand = null
        )
        {
            Active.AddRange(columnsNeeded.Select(column => column.Name));
            List<Cursor> set =
            [
                .. Enumerable
                    .Range(0, Math.Min(n, Shards))
                    .Select(number => new Cursor(Schema, position => hasRow(number, position))),
            ];
            set.ForEach(Cursors.Add);
            return [.. set];
        }

        private static DataViewSchema MakeSchema()
        {
            var builder = new DataViewSchema.Builder();
            Array.ForEach(["Label", "Costly", "PredictedLabel"], name =>
                builder.AddColumn(name, NumberDataViewType.Int64)
            );
            return builder.ToSchema();
        }
    }

    private sealed class Cursor(DataViewSchema schema, Func<long, bool> hasRow) : DataViewRowCursor
    {
        private long _position = -1;

        public override long Position => _position;

        public override long Batch => 0;

        public override DataViewSchema Schema => schema;

        internal bool IsDisposed { get; private set; }

        public override bool MoveNext() => hasRow(++_position);

        public override bool IsColumnActive(DataViewSchema.Column column) => true;

        public override ValueGetter<DataViewRowId> GetIdGetter() => throw new NotSupportedException();

        public override ValueGetter<T> GetGetter<T>(DataViewSchema.Column column) =>
            (ValueGetter<T>)(Delegate)(ValueGetter<long>)((ref long value) => value = _position % 3);

        protected override void Dispose(bool disposing)
        {
            IsDisposed = true;
            base.Dispose(disposing);
        }
    }
}
