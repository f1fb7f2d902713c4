using System.Globalization;
using System.Numerics;

namespace MLNet.ClusterAgreement;

/// <summary>The text of a label of any type.</summary>
internal static class LabelText
{
    internal static readonly Type[] WideIntegers = [typeof(Int128), typeof(UInt128), typeof(BigInteger)];

    /// <summary>The text, which is empty for a missing label. Null for a value that can't be a label.</summary>
    internal static (string Text, LabelKind Kind)? Describe(object? label) =>
        label switch
        {
            null or DBNull or float.NaN or double.NaN => ("", LabelKind.Text),
            Enum value => (OfEnum(value), LabelKind.Text),
            string or char or bool or Guid or ReadOnlyMemory<char> => (label.ToString()!, LabelKind.Text),
            float number => (NumberText.Of(number), LabelKind.Real),
            double number => (NumberText.Of(number), LabelKind.Real),
            decimal number => (NumberText.Of(number), LabelKind.Real),
            IFormattable number when number.GetType().IsPrimitive || WideIntegers.Contains(number.GetType()) => (
                number.ToString(null, CultureInfo.InvariantCulture),
                LabelKind.Integer
            ),
            _ => null,
        };

    /// <exception cref="ArgumentException">The value can't be a label.</exception>
    internal static (string Text, LabelKind Kind) Of(object? label) =>
        Describe(label) ?? throw NotALabel(label!.GetType());

    // A value without a name reads as its number, but with the minus sign of the current culture.
    internal static string OfEnum(Enum value)
    {
        string text = value.ToString();
        bool isNegative = text.StartsWith(
            CultureInfo.CurrentCulture.NumberFormat.NegativeSign,
            StringComparison.Ordinal
        );
        return isNegative
            ? Convert.ToInt64(value, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture)
            : text;
    }

    internal static ArgumentException NotALabel(Type type) =>
        new(
            $"A label is of type {type.Name}, but it must be text, a boolean, a character, a number, an enum or a Guid. "
                + "Convert the labels to text first."
        );
}
