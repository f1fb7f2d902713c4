using System.Collections.Concurrent;
using System.Diagnostics.Tracing;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Microsoft.ML;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>The library leaves its host's process, threads and data as they were.</summary>
public sealed class GuestTests
{
    [Fact]
    public void The_core_calls_no_native_code()
    {
        using var image = new PEReader(File.OpenRead(typeof(MatchingTable).Assembly.Location));
        MetadataReader metadata = image.GetMetadataReader();
        metadata
            .MethodDefinitions.Should()
            .OnlyContain(method => metadata.GetMethodDefinition(method).GetImport().Module.IsNil);
        metadata
            .TypeReferences.Select(type => metadata.GetString(metadata.GetTypeReference(type).Name))
            .Should()
            .NotContain("NativeLibrary");
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void One_thread_means_one_thread_in_counting_matching_reports_and_sweeps(int threads, bool startsTasks)
    {
        var random = new Random(1);
        int[] Noise() => [.. Enumerable.Range(0, 300_000).Select(_ => (int)(1500 * Math.Pow(random.NextDouble(), 2)))];
        var ml = new MLContext();
        IDataView points = Clouds.Scattered(5000, 16, 20).View();

        using var tasks = new TasksStartedHere();
        MatchingTable table = MatchingTable.FromLabels(Noise(), Noise(), new() { NumberOfThreads = threads });
        new ClusterAgreementMetrics(MatchingTable.Merge(table))
            .GetFormattedReport(AgreementIndex.All)
            .Should()
            .Contain("PairSetsIndex");
        ml.Clustering.EvaluateGeometry(points, new GeometryOptions { NumberOfThreads = threads });
        ml.Clustering.SweepKMeans(points, [20], numberOfRestarts: 1, options: new() { NumberOfThreads = threads });
        tasks.Any.Should().Be(startsTasks);
    }

    [Fact]
    public void A_refused_row_or_batch_leaves_no_label_behind()
    {
        var builder = new MatchingTableBuilder(
            new() { MissingPredictions = MissingLabelPolicy.Throw, NoisePrediction = "-1" }
        );
        builder.Add<object, object?>(10, 1);
        builder.Add<object, object?>(9, 1);
        string before = builder.Build().ToJson();
        Action[] refused =
        [
            () => builder.Add<object, object?>("text", null),
            () => builder.Add<object, object?>(3e9f, -1),
            () => builder.Add<object, object?>("text", DateTime.UnixEpoch),
            () => builder.AddRange(new object[] { "text", 1 }, new object?[] { "text", null }),
            () => builder.AddRange(new object[] { "text" }.Select(label => label), new object?[] { 1, 2 }),
        ];
        Assert.All(refused, call => call.Should().Throw<ArgumentException>());
        builder.Build().ToJson().Should().Be(before);
        builder.Build().ReferenceLabels.Should().Equal("9", "10");
    }

    /// <summary>Notices a task or a parallel loop that this thread starts. Other tests run at the same time.</summary>
    private sealed class TasksStartedHere : EventListener
    {
        private readonly int _thread = Environment.CurrentManagedThreadId;
        private readonly ConcurrentBag<string> _events = [];

        internal bool Any => !_events.IsEmpty;

        protected override void OnEventSourceCreated(EventSource eventSource)
        {
            if (eventSource.Name == "System.Threading.Tasks.TplEventSource")
            {
                EnableEvents(eventSource, EventLevel.Informational, (EventKeywords)3);
            }
        }

        protected override void OnEventWritten(EventWrittenEventArgs eventData)
        {
            if (Environment.CurrentManagedThreadId == _thread && eventData.EventName == "TaskScheduled")
            {
                _events.Add(eventData.EventName);
            }
        }
    }
}
