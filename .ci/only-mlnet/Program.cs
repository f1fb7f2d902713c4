// Loads a model with named clusters in a program that has only Microsoft.ML.
using Microsoft.ML;
using Microsoft.ML.Data;

var ml = new MLContext();
var engine = ml.Model.CreatePredictionEngine<Animal, Prediction>(ml.Model.Load(args[0], out _));
Animal bear = new() { Features = [1, 0, 0, 1, 0, 0, 1, 1, 1, 1, 0, 0, 4, 0, 0, 1] };
Animal carp = new() { Features = [0, 0, 1, 0, 0, 1, 0, 1, 1, 0, 0, 1, 0, 1, 1, 0] };
Console.WriteLine($"{engine.Predict(bear).ClusterName} {engine.Predict(carp).ClusterName}");

internal sealed class Animal
{
    [VectorType(16)]
    public float[] Features { get; set; } = [];
}

internal sealed class Prediction
{
    public string ClusterName { get; set; } = "";
}
