using System.Globalization;
using System.Text;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>Needs the two shards that .ci/with-clickhouse starts.</summary>
public sealed class ClickHouseTests
{
    private const int RowsPerShard = 5_000_000;

    [SkippableFact]
    public async Task Cells_counted_on_two_shards_give_the_metrics_of_the_rows()
    {
        string[][] shards =
        [
            .. Surroundings
                .Need(Environment.GetEnvironmentVariable("CLICKHOUSE_SHARDS"), "No ClickHouse shards are running.")
                .Split(' ')
                .Select(ports => ports.Split(':')),
        ];
        var here = new MatchingTableBuilder();
        for (int shard = 0; shard < shards.Length; shard++)
        {
            (string[] labels, string[] clusters) = RowsOf(shard);
            here.AddRange(labels, clusters);
            var insert = new StringBuilder("INSERT INTO scored FORMAT TabSeparated\n");
            for (int row = 0; row < labels.Length; row++)
            {
                insert.Append(labels[row]).Append('\t').Append(clusters[row]).Append('\n');
            }

            foreach (
                string statement in new[]
                {
                    "DROP TABLE IF EXISTS scored",
                    "CREATE TABLE scored (label String, predicted String) ENGINE = Log",
                    insert.ToString(),
                }
            )
            {
                await QueryAsync(shards[shard][0], statement);
            }
        }

        string addresses = string.Join(',', shards.Select(ports => $"127.0.0.1:{ports[1]}"));
        string cells = await QueryAsync(
            shards[0][0],
            $"SELECT label, predicted, COUNT(*) AS n FROM remote('{addresses}', default, scored) GROUP BY label, predicted FORMAT CSVWithNames"
        );

        using var scratch = new Scratch();
        var ml = new MLContext();
        IDataView view = ml.Data.LoadFromTextFile(
            scratch.Write("cells.csv", cells),
            [new("Label", DataKind.String, 0), new("PredictedLabel", DataKind.String, 1), new("n", DataKind.Int64, 2)],
            separatorChar: ',',
            hasHeader: true,
            allowQuoting: true
        );
        ClusterAgreementMetrics there = ml.Clustering.EvaluateAgreement(
            view,
            new ClusterAgreementEvaluator.Options { CountColumnName = "n" }
        );

        (there.Table.ObjectCount + there.SkippedRowCount).Should().Be(10_000_000);
        there.SkippedRowCount.Should().BePositive();
        Assert.Equal(
            new ClusterAgreementMetrics(here.Build()).ToJson(AgreementIndex.All),
            there.ToJson(AgreementIndex.All)
        );

        // The query of the manual, on both shards.
        string rows = $"remote('{addresses}', default, scored) WHERE label != ''";
        string answer = await QueryAsync(
            shards[0][0],
            ManualTests.Blocks("docs/large-data.md", "sql").Last().Replace("labelled", rows)
        );
        Dictionary<string, string[]> sums = answer
            .Trim()
            .Split('\n')
            .Select(line => line.Split('\t'))
            .ToDictionary(line => line[0]);
        Int128 Pairs(string groups) => Int128.Parse(sums[groups][2], CultureInfo.InvariantCulture) / 2;
        PairCounts
            .FromSums(
                long.Parse(sums["cells"][1], CultureInfo.InvariantCulture),
                Pairs("cells"),
                Pairs("classes"),
                Pairs("clusters")
            )
            .Should()
            .Be(there.PairCounts);
    }

    /// <summary>The shards share only some of their labels, and a few labels are missing.</summary>
    private static (string[] Labels, string[] Clusters) RowsOf(int shard)
    {
        var random = new Random(shard);
        string[] names = [.. Enumerable.Range(0, 60).Select(number => $"é, {number}")];
        int[] classes = [.. Enumerable.Range(0, RowsPerShard).Select(_ => (20 * shard) + random.Next(40))];
        return (
            [.. classes.Select(number => random.Next(1000) == 0 ? "" : names[number])],
            [.. classes.Select(number => names[random.Next(5) == 0 ? random.Next(30) : number / 2])]
        );
    }

    private static async Task<string> QueryAsync(string port, string statement)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            Timeout = TimeSpan.FromMinutes(5),
        };
        using HttpResponseMessage response = await client.PostAsync(
            $"http://127.0.0.1:{port}/",
            new StringContent(statement)
        );
        string answer = await response.Content.ReadAsStringAsync();
        return response.IsSuccessStatusCode ? answer : throw new InvalidOperationException(answer);
    }
}
