using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Wec.Cli.Output;

/// <summary>What <c>--json</c> prints: one object, with its format's version first.</summary>
internal static class JsonOutput
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    private static readonly JsonSerializerOptions OneLine = new(Options) { WriteIndented = false };

    /// <summary>Prints the properties of all the parts as one object's.</summary>
    public static void Print(int formatVersion, params object[] parts) => Console.WriteLine(Join(formatVersion, parts).ToJsonString(Options));

    /// <summary>The same object on one line, for a stream of them.</summary>
    public static string Line(int formatVersion, params object[] parts) => Join(formatVersion, parts).ToJsonString(OneLine);

    public static JsonNode? Node(object? value) => JsonSerializer.SerializeToNode(value, Options);

    private static JsonObject Join(int formatVersion, object[] parts)
    {
        var whole = new JsonObject { ["format_version"] = formatVersion };
        foreach ((string key, JsonNode? value) in parts.SelectMany(part => Node(part)!.AsObject()))
        {
            whole.Add(key, value?.DeepClone());
        }

        return whole;
    }
}
