using Microsoft.ML;
using MLNet.ClusterAgreement.Tests;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>
/// How often the elbow and the warnings without labels are right. The thresholds were chosen on seeds below 1,000.
/// </summary>
internal static class AdviceSimulation
{
    private const int Sets = 120;

    internal static void Run()
    {
        int firstSeed = int.TryParse(Environment.GetEnvironmentVariable("FIRST_SEED"), out int given) ? given : 1000;
        AgreementWarningCode[] codes =
        [
            AgreementWarningCode.WeakClusters,
            AgreementWarningCode.OutlierSplit,
            AgreementWarningCode.DominantFeature,
            AgreementWarningCode.BlanksAsZeros,
        ];
        Console.WriteLine(
            $"| Of {Sets} sets | Elbow found | Elbow right | Silhouette right | Advice right | {string.Join(" | ", codes)} | Any of them | Only too few rows |"
        );
        foreach (string kind in KnownKinds.Clustered.Concat(KnownKinds.Single).Concat(KnownKinds.Hard))
        {
            (GeometrySweep Sweep, int K)[] runs =
            [
                .. Enumerable
                    .Range(firstSeed, Sets)
                    .AsParallel()
                    .Select(seed => KnownKinds.Make(kind, seed))
                    .Select(set =>
                        (
                            new MLContext().Clustering.SweepKMeansGeometry(
                                set.Data,
                                Enumerable.Range(2, 9),
                                new() { NumberOfThreads = 1 }
                            ),
                            set.K
                        )
                    ),
            ];
            int[] counts =
            [
                runs.Count(run => run.Sweep.Elbow is not null),
                runs.Count(run => run.Sweep.Elbow?.NumberOfClusters == run.K),
                runs.Count(run => run.Sweep.Best.NumberOfClusters == run.K),
                runs.Count(run => (run.Sweep.Elbow ?? run.Sweep.Best).NumberOfClusters == run.K),
                .. codes.Select(code => runs.Count(run => run.Sweep.Warnings.Any(warning => warning.Code == code))),
                runs.Count(run => run.Sweep.Warnings.Any(warning => codes.Contains(warning.Code))),
                runs.Count(run =>
                    run.Sweep.Warnings.Any(warning =>
                        warning.Message.Contains("too few rows", StringComparison.Ordinal)
                    )
                ),
            ];
            Console.WriteLine($"| {kind} | {string.Join(" | ", counts)} |");
        }
    }
}
