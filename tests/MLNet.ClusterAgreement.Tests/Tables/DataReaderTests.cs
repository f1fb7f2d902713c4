using System.Data;
using Microsoft.Data.Sqlite;

namespace MLNet.ClusterAgreement.Tests;

public class DataReaderTests
{
    private const string Rows =
        "WITH t(label, predicted) AS (VALUES ('a', 10), ('a', 10), ('a', 9), ('b', 9), (NULL, 9), ('b', NULL)) ";

    [Theory]
    [InlineData("SELECT label, predicted, COUNT(*) AS n FROM t GROUP BY 1, 2", "n")]
    [InlineData("SELECT COUNT(*) * 1.0 AS N, predicted AS PREDICTED, label FROM t GROUP BY 2, 3", "n")]
    [InlineData("SELECT label, predicted FROM t", null)]
    public void Grouped_rows_give_the_table_of_the_rows(string query, string? count)
    {
        MatchingTable table = Read(Rows + query, count);
        table.Entries().Should().Equal("a/9=1", "a/10=2", "b/9=1");
        table.SkippedRowCount.Should().Be(2);
    }

    [Theory]
    [InlineData("-3", "*Row 1*-3 is negative*")]
    [InlineData("2.5", "*2.5 is fractional*")]
    [InlineData("NULL", "*NULL is missing*")]
    [InlineData("1e30", "*1E+30 is larger than 2^63 - 1*")]
    [InlineData("'many'", "*'many' is not a number*")]
    public void A_bad_count_is_named(string count, string message) =>
        FluentActions
            .Invoking(() => Read($"SELECT 'a' AS label, 1 AS predicted, {count} AS n", "n"))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage(message);

    [Fact]
    public void An_absent_column_lists_those_present() =>
        FluentActions
            .Invoking(() => Read(Rows + "SELECT label, predicted, COUNT(*) FROM t", "n"))
            .Should()
            .Throw<ArgumentException>()
            .WithMessage("*no column 'n'*'COUNT(*)'*");

    [Fact]
    public void Counts_may_have_any_numeric_type()
    {
        using var data = new DataTable { Columns = { "label", "predicted", { "n", typeof(object) } } };
        foreach (
            object count in new object[]
            {
                (byte)1,
                (short)2,
                4u,
                8ul,
                16m,
                32.0,
                64f,
                (Int128)128,
                9_007_199_254_740_993m,
            }
        )
        {
            data.Rows.Add("a", "b", count);
        }

        MatchingTable
            .FromDataReader(data.CreateDataReader(), "label", "predicted", "n")
            .ObjectCount.Should()
            .Be(9_007_199_254_740_993 + 255);
    }

    private static MatchingTable Read(string query, string? count)
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        using var command = new SqliteCommand(query, connection);
        using SqliteDataReader reader = command.ExecuteReader();
        return MatchingTable.FromDataReader(reader, "label", "predicted", count);
    }
}
