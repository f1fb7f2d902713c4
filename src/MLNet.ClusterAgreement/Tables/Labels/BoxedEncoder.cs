using System.Globalization;

namespace MLNet.ClusterAgreement;

/// <summary>Encodes labels by their text: those wider than 64 bits, and boxed ones, whose type may change from row to row.</summary>
internal sealed class BoxedEncoder<T> : LabelEncoder<T>
{
    private readonly TextDictionary _dictionary = new(LabelKind.Integer);

    internal override LabelDictionary Dictionary => _dictionary;

    internal override int Encode(T label)
    {
        (string text, LabelKind kind) = BoxedLabel.Describe(label) ?? throw LabelEncoders.NotALabel(label!.GetType());
        if (text.Length == 0)
        {
            return LabelDictionary.Missing;
        }

        _dictionary.Kind = LabelKinds.Common(_dictionary.Kind, kind);
        _dictionary.HasRoundedIds |= label is float single && NumberText.IsRoundedId(single);
        return _dictionary.Encode(text);
    }
}

internal static class BoxedLabel
{
    /// <summary>The text of a label, empty if it is missing, or null for a value that can't be a label.</summary>
    internal static (string Text, LabelKind Kind)? Describe(object? label) =>
        label switch
        {
            null or DBNull or float.NaN or double.NaN => ("", LabelKind.Text),
            string or char or bool or Guid or Enum or ReadOnlyMemory<char> => (label.ToString()!, LabelKind.Text),
            float number => (NumberText.Of(number), LabelKind.Real),
            double number => (NumberText.Of(number), LabelKind.Real),
            decimal number => (NumberText.Of(number), LabelKind.Real),
            IFormattable number when number.GetType().IsPrimitive || LabelEncoders.IsWideInteger(number.GetType()) => (
                number.ToString(null, CultureInfo.InvariantCulture),
                LabelKind.Integer
            ),
            _ => null,
        };
}
