using System.Text.Json;
using CfiSim.Simulation;

namespace CfiSim.Files;

/// <summary>Writes nested results without a start and an end call for each level.</summary>
internal static class JsonWriting
{
    /// <summary>Null for a figure that does not exist or is not finite.</summary>
    public static void Number(this Utf8JsonWriter json, string name, double? value, int decimals = 9)
    {
        if (value is { } number && double.IsFinite(number))
        {
            // Adding 0 turns a rounded -0 into 0.
            json.WriteNumber(name, Math.Round(number, decimals) + 0.0);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    public static void Boolean(this Utf8JsonWriter json, string name, bool? value)
    {
        if (value is { } known)
        {
            json.WriteBoolean(name, known);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    public static void Estimate(this Utf8JsonWriter json, string name, Estimate estimate) =>
        json.Object(name, () =>
        {
            json.Number("mean", estimate.Mean);
            json.Number("halfWidth", estimate.HalfWidth);
        });

    /// <summary>Without a name, the object is an item of an array.</summary>
    public static void Object(this Utf8JsonWriter json, string? name, Action writeFields)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        json.WriteStartObject();
        writeFields();
        json.WriteEndObject();
    }

    public static void ObjectOrNull<T>(this Utf8JsonWriter json, string name, T? value, Action<T> writeFields)
        where T : class
    {
        if (value is null)
        {
            json.WriteNull(name);
        }
        else
        {
            json.Object(name, () => writeFields(value));
        }
    }

    public static void Map<TKey, TValue>(
        this Utf8JsonWriter json,
        string name,
        IEnumerable<KeyValuePair<TKey, TValue>> entries,
        Action<TKey, TValue> writeFields
    ) =>
        json.Object(name, () =>
        {
            foreach (var (key, value) in entries)
            {
                json.Object($"{key}", () => writeFields(key, value));
            }
        });

    public static void Array<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeItem)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            writeItem(item);
        }

        json.WriteEndArray();
    }
}
