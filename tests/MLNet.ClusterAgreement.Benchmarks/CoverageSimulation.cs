using MLNet.ClusterAgreement.Tests;
using static MLNet.ClusterAgreement.Benchmarks.Measure;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>How often intervals hold the true value, and how often equal candidates are called worse.</summary>
internal static class CoverageSimulation
{
    private const int Samples = 4000;
    private const double Z = 1.959963984540054;

    internal static void Run()
    {
        Population[] middling = [.. Population.All.Where(population => population.AdjustedRand == 0.5)];
        foreach (AgreementIndex index in Population.Indices)
        {
            (string Setting, double Percent)[] coverage =
            [
                .. Population
                    .All.AsParallel()
                    .SelectMany(population =>
                        Population.SampleSizes.Select(rows =>
                            ($"{population}, {rows} rows", 100 * population.Coverage(index, rows, Samples))
                        )
                    ),
            ];
            (string worstSetting, double worst) = coverage.MinBy(result => result.Percent);
            double widening = middling.Max(population =>
                population
                    .Intervals(index, 3000, Samples)
                    .Average(interval => (interval.Upper - interval.Lower) / (2 * Z * interval.StandardError))
            );

            Console.WriteLine($"{index}: the worst coverage is {AtLeast(worst, 85, "%")}, for {worstSetting}");
            Console.WriteLine(
                $"  settings of {coverage.Length} with 90% or more: {AtLeast(coverage.Count(result => result.Percent >= 90), 57, "")}"
            );
            Console.WriteLine($"  width at 0.5 and 3,000 rows, against z standard errors: {AtMost(widening, 1.1)}");
        }

        foreach (int candidates in new[] { 2, 10, 50 })
        {
            double[] worse =
            [
                .. Population
                    .All.AsParallel()
                    .SelectMany(population =>
                        Population.SampleSizes.Select(rows =>
                            100 * population.CalledWorse(candidates, rows, 2 * Samples / candidates)
                        )
                    ),
            ];
            Console.WriteLine(
                $"{candidates} equal candidates: called worse {AtMost(worse.Average(), 5, "%")}, and in the worst setting {worse.Max():F2}%"
            );
        }
    }
}
