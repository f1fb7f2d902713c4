using System.Globalization;
using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Reads the scores or the weights in a column. A comma in them is a decimal sign.</summary>
internal sealed partial class NumberCells(RowSource source, int column)
{
    private string? _likeThousands;
    private bool _hasDecimalComma;

    internal int Column => column;

    /// <summary>NaN for text that is no number.</summary>
    internal double Parse(ReadOnlySpan<char> text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            return value;
        }

        if (Thousands().IsMatch(text))
        {
            _likeThousands ??= text.ToString();
        }
        else
        {
            _hasDecimalComma |= text.Contains(',');
        }

        return NumberText.Parse(text.ToString().Replace(',', '.').Replace('\u2212', '-'));
    }

    /// <summary>After the last cell, warns if every comma could have separated thousands.</summary>
    internal void Review()
    {
        if (_likeThousands is not null && !_hasDecimalComma)
        {
            source.File.Warn(
                $"The comma of '{_likeThousands}' in column '{DisplayText.Shorten(source.NameOf(column))}' was read as a decimal sign. If it separates thousands, remove it."
            );
        }
    }

    [GeneratedRegex(@"^-?[1-9]\d{0,2},\d{3}$")]
    private static partial Regex Thousands();
}
