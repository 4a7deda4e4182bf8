using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Wec.Host.Input;

/// <summary>A TOML value with its line, which Tomlyn's own data model drops.</summary>
/// <param name="Value">A double, bool or string; a list of nodes; a dictionary of nodes; or null for a date.</param>
/// <param name="Text">How to show the value in a message.</param>
internal sealed record TomlNode(int Line, object? Value, string Text)
{
    private const int LongestQuote = 80;

    /// <exception cref="InputException">The text is not TOML.</exception>
    public static TomlNode Parse(string text, string fileName)
    {
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, fileName, validate: true);
        }
        catch (TomlException error)
        {
            throw new InputException($"{fileName}:{error.Line ?? 1}: not valid TOML: {error.Message}", error);
        }

        // Later syntax errors are mostly echoes of the first.
        if (document.Diagnostics.Where(message => message.Kind == DiagnosticMessageKind.Error).MinBy(message => message.Span.Start.Line) is { } first)
        {
            string line = text.Split('\n').ElementAtOrDefault(first.Span.Start.Line) ?? "";
            throw new InputException($"{fileName}:{first.Span.Start.Line + 1}: not valid TOML in '{Quote(line)}': {Quote(first.Message, 200)}");
        }

        TomlNode root = NewTable(1);
        root.AddAll(document.KeyValues, fileName);
        foreach (TableSyntaxBase header in document.Tables)
        {
            root.OpenTable(header, fileName).AddAll(header.Items, fileName);
        }

        return root;
    }

    public static TomlNode NewTable(int line) => new(line, new OrderedDictionary<string, TomlNode>(), "a table");

    /// <summary>Makes the user's text fit on one line of a terminal.</summary>
    public static string Quote(string text, int longest = LongestQuote)
    {
        string plain = string.Concat(text.Trim().Take(longest).Select(letter => char.IsControl(letter) ? ' ' : letter));
        return text.Trim().Length > longest ? plain + "..." : plain;
    }

    private static int LineOf(SyntaxNode syntax) => syntax.Span.Start.Line + 1;

    private static string[] PathOf(KeySyntax key) => [NameOf(key.Key), .. key.DotKeys.Select(part => NameOf(part.Key))];

    private static string NameOf(BareKeyOrStringValueSyntax? part) => (part as BareKeySyntax)?.Key?.Text ?? (part as StringValueSyntax)?.Value ?? "";

    private static TomlNode FromValue(ValueSyntax? syntax, int line, string fileName)
    {
        switch (syntax)
        {
            case IntegerValueSyntax integer:
                return new(line, (double)integer.Value, Quote(integer.Token!.Text!));
            case FloatValueSyntax number:
                return new(line, number.Value, Quote(number.Token!.Text!));
            case BooleanValueSyntax flag:
                return new(line, flag.Value, flag.Value ? "true" : "false");
            case StringValueSyntax words:
                return new(line, words.Value, $"\"{Quote(words.Value ?? "")}\"");
            case ArraySyntax array:
                List<TomlNode> items = [.. array.Items.Select(item => FromValue(item.Value, LineOf(item), fileName))];
                return new(line, items, Quote($"[{string.Join(", ", items.Select(item => item.Text))}]"));
            case InlineTableSyntax inline:
                TomlNode table = NewTable(line);
                table.AddAll(inline.Items.Select(item => item.KeyValue!), fileName);
                return table;
            case DateTimeValueSyntax moment:
                return new(line, moment.Token!.Text, "a date or time");
            default:
                return new(line, null, "a date or time");
        }
    }

    private static InputException Redefined(string fileName, int line, string name) => new($"{fileName}:{line}: {Quote(name)} is defined twice");

    private void AddAll(IEnumerable<KeyValueSyntax> pairs, string fileName)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            string[] path = PathOf(pair.Key!);
            int line = LineOf(pair.Key!);
            if (!Descend(path[..^1], line, fileName).TryAdd(path[^1], FromValue(pair.Value, line, fileName)))
            {
                throw Redefined(fileName, line, path[^1]);
            }
        }
    }

    private TomlNode OpenTable(TableSyntaxBase header, string fileName)
    {
        string[] path = PathOf(header.Name!);
        int line = LineOf(header.Name!);
        if (header is not TableArraySyntax)
        {
            return NewTable(line) with { Value = Descend(path, line, fileName) };
        }

        OrderedDictionary<string, TomlNode> parent = Descend(path[..^1], line, fileName);
        parent.TryAdd(path[^1], new TomlNode(line, new List<TomlNode>(), "a list of tables"));
        List<TomlNode> tables = parent[path[^1]].Value as List<TomlNode> ?? throw Redefined(fileName, line, path[^1]);
        tables.Add(NewTable(line));
        return tables[^1];
    }

    /// <summary>The table at the end of a dotted path, made if need be. A list of tables stands for its last.</summary>
    private OrderedDictionary<string, TomlNode> Descend(string[] path, int line, string fileName)
    {
        var table = (OrderedDictionary<string, TomlNode>)Value!;
        foreach (string name in path)
        {
            table.TryAdd(name, NewTable(line));
            object? child = table[name].Value is List<TomlNode> { Count: > 0 } list ? list[^1].Value : table[name].Value;
            table = child as OrderedDictionary<string, TomlNode> ?? throw Redefined(fileName, line, name);
        }

        return table;
    }
}
