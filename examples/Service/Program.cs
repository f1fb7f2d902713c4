using Microsoft.ML;
using Microsoft.ML.Data;
using MLNet.ClusterAgreement;

WebApplicationBuilder builder = WebApplication.CreateBuilder(args);
builder.Services.AddSingleton<Retrainer>();
builder.Services.AddHostedService(services => services.GetRequiredService<Retrainer>());

WebApplication app = builder.Build();
app.MapGet("/metrics", (Retrainer retrainer) => retrainer.Served.Status);
app.Run();

sealed record Status(int Version, string LastVerdict, ClusterAgreementMetrics Metrics);

sealed record Served(ITransformer Model, Status Status);

sealed class Retrainer : BackgroundService
{
    private readonly MLContext _ml = new(seed: 1);
    private volatile Served _served;

    public Retrainer()
    {
        // The first model has too few clusters. A real service would load the one that it saved.
        IDataView orders = Orders.Load(_ml, Orders.MadeUp(seed: 0));
        ITransformer model = Train(orders, [2], CancellationToken.None);
        _served = new Served(
            model,
            new Status(1, "none yet", _ml.Clustering.EvaluateAgreement(model.Transform(orders)))
        );
    }

    public Served Served => _served;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(2));
        for (int round = 1; await timer.WaitForNextTickAsync(stoppingToken); round++)
        {
            IDataView orders = Orders.Load(_ml, Orders.MadeUp(seed: round));
            DataOperationsCatalog.TrainTestData split = _ml.Data.TrainTestSplit(orders, 0.3, "Customer");
            ITransformer candidate = Train(split.TrainSet, [2, 3, 4, 5], stoppingToken);

            // Judge both on customers that the candidate has not seen, and swap only if it is truly better.
            var options = new ModelComparisonOptions { SamplingKeyColumnName = "Customer" };
            ModelComparison comparison = _ml.Clustering.CompareModels(
                split.TestSet,
                _served.Model,
                candidate,
                options,
                stoppingToken
            );
            int version = _served.Status.Version;
            _served =
                comparison.Verdict == ComparisonVerdict.Better
                    ? new Served(candidate, new Status(version + 1, $"{comparison.Verdict}", comparison.Candidate))
                    : new Served(_served.Model, new Status(version, $"{comparison.Verdict}", comparison.Current));
        }
    }

    private ITransformer Train(IDataView orders, int[] numbersOfClusters, CancellationToken token)
    {
        var options = new AgreementSweepOptions { FeatureColumnName = "Embedding" };
        return _ml.Clustering.SweepKMeans(orders, numbersOfClusters, options, null, token).GetBestModel();
    }
}

enum Segment
{
    Retail,
    Trade,
    Export,
}

sealed record Order(Guid Customer, decimal Amount, int? Items, Segment Segment, float[] Embedding);

sealed record Row(string Customer, double Amount, float Items, string Label, float[] Embedding);

static class Orders
{
    public static IDataView Load(MLContext ml, List<Order> orders)
    {
        static Row ToRow(Order order) =>
            new(
                $"{order.Customer}",
                (double)order.Amount,
                order.Items ?? float.NaN,
                $"{order.Segment}",
                order.Embedding
            );

        var schema = SchemaDefinition.Create(typeof(Row));
        schema[nameof(Row.Embedding)].ColumnType = new VectorDataViewType(
            NumberDataViewType.Single,
            orders[0].Embedding.Length
        );
        return ml.Data.LoadFromEnumerable(orders.ConvertAll(ToRow), schema);
    }

    // These orders are made up: three for each of 300 customers, near the point of the customer's segment.
    public static List<Order> MadeUp(int seed)
    {
        var random = new Random(seed);
        float[] Near(int segment) =>
            [.. Enumerable.Range(0, 8).Select(slot => random.NextSingle() + (slot == segment ? 3 : 0))];
        return
        [
            .. from customer in Enumerable.Range(0, 300)
            let id = new Guid(customer, 0, 0, new byte[8])
            from order in Enumerable.Range(0, 3)
            select new Order(id, 9.99m, order == 0 ? null : order, (Segment)(customer % 3), Near(customer % 3)),
        ];
    }
}
