using System.Numerics;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>An exact rational number. A zero denominator stands for NaN.</summary>
internal readonly record struct Fraction(BigInteger Top, BigInteger Bottom)
{
    internal bool IsNaN => Bottom.IsZero;

    internal int Sign => Top.Sign * Bottom.Sign;

    public static implicit operator Fraction(long value) => new(value, 1);

    public static implicit operator Fraction(BigInteger value) => new(value, 1);

    public static Fraction operator +(Fraction x, Fraction y) =>
        new((x.Top * y.Bottom) + (y.Top * x.Bottom), x.Bottom * y.Bottom);

    public static Fraction operator -(Fraction x, Fraction y) => x + (-1 * y);

    public static Fraction operator *(Fraction x, Fraction y) => new(x.Top * y.Top, x.Bottom * y.Bottom);

    public static Fraction operator /(Fraction x, Fraction y) => y.IsNaN ? y : new(x.Top * y.Bottom, x.Bottom * y.Top);

    internal static Fraction Min(Fraction x, Fraction y) => (x - y).Sign < 0 ? x : y;

    internal static Fraction Max(Fraction x, Fraction y) => (x - y).Sign < 0 ? y : x;

    /// <summary>The square root to 400 binary places.</summary>
    internal Fraction Sqrt()
    {
        if (IsNaN || Top.IsZero)
        {
            return this;
        }

        BigInteger square = (Top << 800) / Bottom,
            root = BigInteger.One << (int)((square.GetBitLength() / 2) + 1);
        for (BigInteger next; (next = (root + (square / root)) / 2) < root; )
        {
            root = next;
        }

        return new Fraction(root, BigInteger.One << 400);
    }

    internal double ToDouble() => IsNaN ? double.NaN : Math.ScaleB((double)((Top << 600) / Bottom), -600);
}
