using System.Runtime.CompilerServices;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// ML.NET's Transform runs only the steps that are meant for scoring. Judging a model also takes those for
/// testing, which often make the labels.
/// </summary>
internal static class ModelScopes
{
    /// <summary>The model with its steps for testing, or as it is if those don't fit the data.</summary>
    internal static ITransformer ForTesting(ITransformer model, DataViewSchema data)
    {
        ITransformer[] steps = [.. StepsOf(model, TransformerScope.Testing | TransformerScope.Scoring)];
        if (steps.Length == StepsOf(model, TransformerScope.Scoring).Count())
        {
            return model;
        }

        try
        {
            var tested = new TransformerChain<ITransformer>(steps);
            _ = tested.GetOutputSchema(data);
            return tested;
        }
        catch (Exception fault) when (fault is ArgumentException or InvalidOperationException)
        {
            return model;
        }
    }

    private static IEnumerable<ITransformer> StepsOf(ITransformer model, TransformerScope scope)
    {
        Type type = model.GetType();
        if (!type.IsGenericType || type.GetGenericTypeDefinition() != typeof(TransformerChain<>))
        {
            return [model];
        }

        // Chains differ only in the type of their last step, and ML.NET has no public interface that shows their scopes.
        return Unsafe
            .As<TransformerChain<ITransformer>>(model)
            .GetModelFor(scope)
            .SelectMany(step => StepsOf(step, scope));
    }
}
