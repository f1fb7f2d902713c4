namespace MLNet.ClusterAgreement.Cli;

/// <summary>A damaged file can make a reader throw nearly anything. This turns that into an error of input.</summary>
internal static class Guarded
{
    internal static T Call<T>(Func<T> read, Func<Exception, BadInputException> explain)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not BadInputException)
        {
            throw explain(fault);
        }
    }

    internal static IEnumerable<T> Items<T>(IEnumerable<T> items, Func<Exception, BadInputException> explain)
    {
        using IEnumerator<T> next = items.GetEnumerator();
        while (Call(next.MoveNext, explain))
        {
            yield return next.Current;
        }
    }
}
