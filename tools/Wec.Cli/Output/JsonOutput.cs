using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wec.Cli.Output;

/// <summary>What <c>--json</c> prints: one object, with its format's version first.</summary>
internal static class JsonOutput
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Prints the properties of all the parts as one object's.</summary>
    public static void Print(int formatVersion, params object[] parts)
    {
        var whole = new JsonObject { ["format_version"] = formatVersion };
        foreach ((string key, JsonNode? value) in parts.SelectMany(part => JsonSerializer.SerializeToNode(part, Options)!.AsObject()))
        {
            whole.Add(key, value?.DeepClone());
        }

        Console.WriteLine(whole.ToJsonString(Options));
    }
}
