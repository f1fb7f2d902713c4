using System.Runtime.ExceptionServices;

namespace MLNet.ClusterAgreement;

/// <summary>Shares work on arrays between the caller's thread and the pool.</summary>
internal static class Workers
{
    /// <summary>Below this many rows, waking a thread costs about as much as it saves.</summary>
    internal const int MinRowsEach = 1 << 17;

    internal static int For(int rowCount, int maxThreads) => Math.Clamp(rowCount / MinRowsEach, 1, maxThreads);

    /// <summary>One of <paramref name="count"/> nearly equal parts of a range.</summary>
    internal static (int Start, int End) PartOf(int length, int worker, int count) =>
        ((int)((long)length * worker / count), (int)((long)length * (worker + 1) / count));

    /// <summary>
    /// Does numbered parts of a job, each on the next free thread. A thread makes its own worker, which may hold
    /// scratch memory.
    /// </summary>
    internal static void Each(
        int parts,
        int threads,
        Func<Action<int>> createWorker,
        CancellationToken cancellationToken = default
    )
    {
        var chunks = new Chunks(parts, chunkLength: 1);
        Run(Math.Clamp(parts, 1, threads), _ =>
        {
            Action<int> work = createWorker();
            while (chunks.TryTake(out Range part))
            {
                cancellationToken.ThrowIfCancellationRequested();
                work(part.Start.Value);
            }
        });
    }

    /// <summary>Two jobs, at the same time if there are threads for that.</summary>
    internal static void Both(int threads, Action first, Action second)
    {
        if (threads == 1)
        {
            first();
            second();
            return;
        }

        Run(2, job => (job == 0 ? first : second)());
    }

    /// <inheritdoc cref="Both(int, Action, Action)"/>
    internal static (T First, T Second) Both<T>(int threads, Func<T> first, Func<T> second)
    {
        var results = new T[2];
        Both(
            threads,
            () =>
            {
                results[0] = first();
            },
            () =>
            {
                results[1] = second();
            }
        );
        return (results[0], results[1]);
    }

    /// <summary>Runs every worker, and says whether all succeeded.</summary>
    internal static bool All(int count, Func<int, bool> work)
    {
        bool[] results = new bool[count];
        Run(count, worker => results[worker] = work(worker));
        return !results.Contains(false);
    }

    /// <summary>Returns when every worker has ended, also if one throws.</summary>
    internal static void Run(int count, Action<int> work)
    {
        if (count == 1)
        {
            work(0);
            return;
        }

        try
        {
            Parallel.For(0, count, work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
