namespace MLNet.ClusterAgreement;

/// <summary>
/// A number, and how much it changes when one object is removed. The change is carried through each operation by an
/// exact identity. Taking it as the difference of two results instead would leave only rounding noise once n nears
/// 1e15.
/// </summary>
internal readonly record struct Figure(double Value, double Change = 0)
{
    private double After => Value + Change;

    public static implicit operator Figure(double value) => new(value);

    public static Figure operator +(Figure x, Figure y) => new(x.Value + y.Value, x.Change + y.Change);

    public static Figure operator -(Figure x, Figure y) => new(x.Value - y.Value, x.Change - y.Change);

    public static Figure operator *(Figure x, Figure y) =>
        new(x.Value * y.Value, (x.Change * y.After) + (x.Value * y.Change));

    public static Figure operator /(Figure x, Figure y)
    {
        double ratio = x.Value / y.Value;
        return new Figure(ratio, (x.Change - (ratio * y.Change)) / y.After);
    }

    internal static Figure Sqrt(Figure x)
    {
        double root = Math.Sqrt(x.Value);
        return new Figure(root, x.Change / (Math.Sqrt(x.After) + root));
    }

    internal static Figure Min(Figure x, Figure y)
    {
        double min = Math.Min(x.Value, y.Value);
        return new Figure(min, Math.Min(x.Value - min + x.Change, y.Value - min + y.Change));
    }

    internal static Figure Max(Figure x, Figure y) => 0 - Min(0 - x, 0 - y);

    /// <summary>Reads 0/0 as 0.</summary>
    internal static Figure OrZero(Figure x) => double.IsNaN(x.Value) ? default : x;

    /// <summary>Reads x/0 as undefined, like 0/0.</summary>
    internal static Figure OrNaN(Figure x) => double.IsFinite(x.Value) ? x : new(double.NaN, double.NaN);
}
