using Microsoft.Data.Sqlite;
using MLNet.ClusterAgreement;

using var connection = new SqliteConnection("Data Source=:memory:");
connection.Open();

// A million made-up rows. Half of the label 'd' is in the wrong cluster, and some rows have no cluster.
using var fill = new SqliteCommand(
    """
    CREATE TABLE scored AS
    WITH RECURSIVE numbers(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM numbers WHERE i < 999999)
    SELECT substr('abcd', 1 + i % 4, 1) AS label,
           CASE WHEN i % 1000 = 0 THEN NULL WHEN i % 8 = 7 THEN 0 ELSE i % 4 END AS predicted
    FROM numbers
    """,
    connection
);
fill.ExecuteNonQuery();

// The database counts, and only the cells of the table come back.
using var query = new SqliteCommand("SELECT label, predicted, COUNT(*) AS n FROM scored GROUP BY 1, 2", connection);
using SqliteDataReader cells = query.ExecuteReader();
MatchingTable table = MatchingTable.FromDataReader(cells, "label", "predicted", "n");

Console.WriteLine(new ClusterAgreementMetrics(table).GetFormattedReport([AgreementIndex.AdjustedRand]));
