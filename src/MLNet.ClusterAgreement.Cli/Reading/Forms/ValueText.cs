using System.Globalization;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Writes the typed values of one column as cells, with one spelling for each number.</summary>
/// <param name="file">Gets the warnings.</param>
/// <param name="subject">What a message calls the column.</param>
internal sealed class ValueText(InputFile file, string subject)
{
    private bool _hasWarned;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Cell Append<T>(RowBatch batch, T value) =>
        value switch
        {
            null => default,
            sbyte number => batch.Append(number),
            byte number => batch.Append(number),
            short number => batch.Append(number),
            ushort number => batch.Append(number),
            int number => batch.Append(number),
            uint number => batch.Append(number),
            long number => batch.Append(number),
            float number when float.IsInteger(number) && Math.Abs(number) < 1e7 => batch.Append((long)number),
            double number when double.IsInteger(number) && Math.Abs(number) < 1e15 => batch.Append((long)number),
            _ => batch.Append(Describe(value)),
        };

    internal string Describe(object value)
    {
        string? rounded = value switch
        {
            float number when NumberText.IsRoundedId(number) => "32-bit floats that reach 2^24",
            Half number when Half.IsFinite(number) && Math.Abs((float)number) >= 1 << 11 =>
                "16-bit floats that reach 2^11",
            _ => null,
        };
        if (rounded is not null && !_hasWarned)
        {
            file.Warn($"{subject} holds {rounded}, where different ids round to one value. Store them as integers.");
            _hasWarned = true;
        }

        return value switch
        {
            Half number => Describe((float)number),
            DateTime { TimeOfDay.Ticks: 0 } day => Describe(DateOnly.FromDateTime(day)),
            DateTime or DateOnly or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
            TimeSpan time => time.ToString("c", CultureInfo.InvariantCulture),
            _ => LabelText.Describe(value)?.Text
                ?? throw file.Fault(
                    $"{subject} is of type {value.GetType().Name}, but a label must be text, a boolean or a number."
                ),
        };
    }
}
