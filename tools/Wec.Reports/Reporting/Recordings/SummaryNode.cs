using System.Text.Json;
using Wec.Host.Input;

namespace Wec.Host.Reporting.Recordings;

/// <summary>A place in summary.json. A key that is missing or of the wrong type is an <see cref="InputException"/> that names it.</summary>
internal sealed class SummaryNode(JsonElement element, string file, string key)
{
    private const int MostBytes = 1 << 28;
    private const int KnownVersion = 1;

    public SummaryNode this[string name] => Find(name) ?? throw new SummaryNode(default, file, KeyOf(name)).Error("is missing");

    public double Number => element.ValueKind == JsonValueKind.Number && element.TryGetDouble(out double value) && double.IsFinite(value) ? value : throw Error("is not a number");

    public string Text => element.ValueKind is JsonValueKind.True or JsonValueKind.False ? element.GetRawText() : element.ToString();

    public bool IsTrue => element.ValueKind == JsonValueKind.True;

    public List<SummaryNode> Items
    {
        get
        {
            List<SummaryNode> items = [];
            foreach (JsonElement item in element.ValueKind == JsonValueKind.Array ? element.EnumerateArray() : throw Error("is not a list"))
            {
                items.Add(new SummaryNode(item, file, $"{key}[{items.Count}]"));
            }

            return items;
        }
    }

    public static SummaryNode Load(string path)
    {
        SummaryNode root;
        try
        {
            root = new SummaryNode(JsonElement.Parse(TextFile.Read(path, MostBytes)), path, "");
        }
        catch (JsonException error)
        {
            throw new InputException($"{path}:{error.LineNumber + 1}: is damaged, or is not JSON", error);
        }

        double version = root["format_version"].Number;
        return version == KnownVersion ? root : throw new InputException($"{path}: has format_version {version}, and this wec knows version {KnownVersion}");
    }

    /// <summary>Null where the key is missing or null.</summary>
    public SummaryNode? Find(string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out JsonElement child) && child.ValueKind != JsonValueKind.Null ? new SummaryNode(child, file, KeyOf(name)) : null;

    /// <summary>Every value below this place, with its dotted name.</summary>
    public List<string[]> Flatten(string prefix = "")
    {
        List<string[]> rows = [];
        foreach (JsonProperty property in element.ValueKind == JsonValueKind.Object ? element.EnumerateObject() : throw Error("is not a table"))
        {
            if (Find(property.Name) is { } child)
            {
                rows.AddRange(property.Value.ValueKind == JsonValueKind.Object ? child.Flatten($"{prefix}{property.Name}.") : [[prefix + property.Name, child.Text]]);
            }
        }

        return rows;
    }

    public InputException Error(string cause) => new($"{file}: is not as 'wec sim' or 'wec hil' wrote it: {key} {cause}");

    private string KeyOf(string name) => key.Length == 0 ? name : $"{key}.{name}";
}
