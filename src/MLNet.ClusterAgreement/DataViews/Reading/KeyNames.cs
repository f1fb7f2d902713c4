using System.Globalization;
using System.Numerics;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The names of a key column's values, from its KeyValues annotation. They are read when one is first shown.
/// </summary>
internal sealed class KeyNames
{
    private const string Annotation = "KeyValues";

    private readonly Type? _valueType;
    private readonly Lazy<Dictionary<ulong, string>> _names;
    private readonly Lazy<ILookup<string, ulong>> _keys;

    internal KeyNames(DataViewSchema.Column column)
    {
        _valueType = (column.Annotations.Schema.GetColumnOrNull(Annotation)?.Type as VectorDataViewType)
            ?.ItemType
            .RawType;
        _names = new(() => ReadAny(column));
        _keys = new(() => _names.Value.ToLookup(entry => entry.Value, entry => entry.Key, StringComparer.Ordinal));
    }

    internal NumberStyle<long> Style<T>()
        where T : INumber<T>
    {
        NumberStyle<long> style = NumberStyle.Named<T>(key => NameOf(ulong.CreateTruncating(key))) with
        {
            MissingKey = NumberStyle.ToKey(T.Zero),
            Keys = _valueType is null ? KeyNaming.Unnamed : KeyNaming.Named,
        };

        // Ids that were loaded as Single had already merged when they became keys.
        return _valueType == typeof(float)
            ? style with
            {
                IsRounded = ordinal => NumberText.IsRoundedId((float)NumberText.Parse(style.Name(ordinal))),
            }
            : style;
    }

    private Dictionary<ulong, string> ReadAny(DataViewSchema.Column column) =>
        Type.GetTypeCode(_valueType) switch
        {
            TypeCode.Boolean => Read<bool>(column),
            TypeCode.SByte => Read<sbyte>(column),
            TypeCode.Byte => Read<byte>(column),
            TypeCode.Int16 => Read<short>(column),
            TypeCode.UInt16 => Read<ushort>(column),
            TypeCode.Int32 => Read<int>(column),
            TypeCode.UInt32 => Read<uint>(column),
            TypeCode.Int64 => Read<long>(column),
            TypeCode.UInt64 => Read<ulong>(column),
            TypeCode.Single => Read<float>(column),
            TypeCode.Double => Read<double>(column),
            TypeCode.DateTime => Read<DateTime>(column),
            _ when _valueType == typeof(ReadOnlyMemory<char>) => Read<ReadOnlyMemory<char>>(column),
            _ when _valueType == typeof(DateTimeOffset) => Read<DateTimeOffset>(column),
            _ when _valueType == typeof(TimeSpan) => Read<TimeSpan>(column),
            _ => [],
        };

    private static Dictionary<ulong, string> Read<T>(DataViewSchema.Column column)
    {
        VBuffer<T> values = default;
        column.Annotations.GetValue(Annotation, ref values);
        return values
            .Items(all: values.Length <= TableLimits.MaxClusters)
            .Select(item => (Key: (ulong)item.Key + 1, Name: TextOf(item.Value)))
            .Where(item => item.Name.Length > 0)
            .ToDictionary(item => item.Key, item => item.Name);
    }

    // The usual text of a time ends at the second, and would give two times one name.
    private static string TextOf(object? value) =>
        value switch
        {
            DateTime time when time.Ticks % TimeSpan.TicksPerSecond != 0 => time.ToString(
                "MM/dd/yyyy HH:mm:ss.FFFFFFF",
                CultureInfo.InvariantCulture
            ),
            DateTimeOffset time when time.Ticks % TimeSpan.TicksPerSecond != 0 => time.ToString(
                "MM/dd/yyyy HH:mm:ss.FFFFFFF zzz",
                CultureInfo.InvariantCulture
            ),
            _ => LabelText.Describe(value)?.Text ?? Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    // Two keys are two clusters even if they have one name, and tables merge by label, so such labels get their key.
    internal string NameOf(ulong key)
    {
        string number = key.ToString(CultureInfo.InvariantCulture),
            name = _names.Value.GetValueOrDefault(key, number);
        return _keys.Value[name].Any(other => other != key) ? $"{name} (key {number})" : name;
    }
}
