namespace Wec.Host.Input;

/// <summary>
/// Typed access to one table. Asking for a key is what makes it known. A key that is absent gives null, and so
/// does a bad value, which is reported to the file.
/// </summary>
internal sealed class TomlSection(TomlFile file, string heading, TomlNode table)
{
    private readonly OrderedDictionary<string, TomlNode> _entries = (OrderedDictionary<string, TomlNode>)table.Value!;
    private readonly List<string> _known = [];
    private readonly List<(string Key, string Complaint)> _missing = [];
    private bool _abandoned;

    private string Place => heading.Length == 0 ? "at the top of the file" : $"in {heading}";

    public bool Has(string key) => _entries.ContainsKey(key);

    public bool Takes(string key) => _known.Contains(key);

    public void Error(string key, string text) => file.Error(LineOf(key), text);

    public void Warn(string key, string text) => file.Warn(LineOf(key), text);

    /// <summary>Leaves the remaining keys unjudged, where an error already reported hides which ones belong.</summary>
    public void Abandon() => _abandoned = true;

    public double? Number(string key, NumberRange range, bool required = false) =>
        Find(key, range.ToString(), required, value => value is double number && range.Contains(number)) as double?;

    public double[]? Numbers(string key, int count, string expected) =>
        Find(key, expected, required: false, value => value is List<TomlNode> items && items.Count == count && items.TrueForAll(item => item.Value is double))
            is List<TomlNode> list ? [.. list.Select(item => (double)item.Value!)] : null;

    /// <summary>A required list of numbers, of any length.</summary>
    public double[]? List(string key) =>
        Find(key, "a list of numbers", required: true, value => value is List<TomlNode> items && items.TrueForAll(item => item.Value is double))
            is List<TomlNode> list ? [.. list.Select(item => (double)item.Value!)] : null;

    /// <summary>A required list of rows. A plain list of numbers is one row.</summary>
    public double[][]? Matrix(string key, NumberRange range)
    {
        double[]? Row(object? value) =>
            value is List<TomlNode> { Count: > 0 } items && items.TrueForAll(item => item.Value is double number && range.Contains(number)) ? [.. items.Select(item => (double)item.Value!)] : null;
        double[][]? Rows(object? value) => Row(value) is { } row ? [row]
            : value is List<TomlNode> { Count: > 0 } items && items.TrueForAll(item => Row(item.Value) is not null) ? [.. items.Select(item => Row(item.Value)!)] : null;

        return Rows(Find(key, $"a list, or a list of rows, with each entry {range}", required: true, value => Rows(value) is not null));
    }

    public string? Text(string key, string expected, bool required = false) => Find(key, expected, required, value => value is string { Length: > 0 }) as string;

    public string? NameOrNumber(string key) =>
        Find(key, "a name in quotes, or a number from 1", required: false, value => value is string { Length: > 0 } || (value is double number && number >= 1 && double.IsInteger(number)))?.ToString();

    public bool? Switch(string key) => Find(key, "true or false", required: false, value => value is bool) as bool?;

    public string? Choice(string key, IReadOnlyCollection<string> choices, bool required = false) =>
        Find(key, $"one of {string.Join(", ", choices.Select(choice => $"\"{choice}\""))}", required, value => value is string name && choices.Contains(name)) as string;

    /// <summary>A table that is absent reads as an empty one.</summary>
    public TomlSection Section(string key, bool required = false)
    {
        bool found = Find(key, $"a section headed [{key}]", required, IsTable) is not null;
        TomlSection section = file.Open($"[{key}]", found ? _entries[key] : TomlNode.NewTable(table.Line));
        if (!found)
        {
            section.Abandon();
        }

        return section;
    }

    public IReadOnlyList<TomlSection> Sections(string key, bool required = false, string? expected = null) =>
        Find(key, expected ?? $"one or more sections headed [[{key}]]", required, value => value is List<TomlNode> { Count: > 0 } items && items.TrueForAll(item => IsTable(item.Value)))
            is List<TomlNode> tables ? [.. tables.Select(item => file.Open($"[[{key}]]", item))] : [];

    public void CheckKeys()
    {
        if (_abandoned)
        {
            return;
        }

        foreach (string key in _entries.Keys.Except(_known))
        {
            TomlSection? home = file.HomeOf(key) is { } other && other.Place != Place ? other : null;
            string? meant = home is null ? Spelling.Nearest(key, _known) : null;
            string advice = home is not null ? $"it belongs {home.Place}"
                : meant is not null ? $"did you mean {meant}?"
                : $"allowed: {string.Join(", ", _known)}";
            Error(key, $"unknown key {TomlNode.Quote(key)} {Place}; {advice}");

            // One slip earns one message.
            _missing.RemoveAll(missing => missing.Key == meant);
        }

        _missing.ForEach(missing => Error(missing.Key, missing.Complaint));
    }

    private static bool IsTable(object? value) => value is OrderedDictionary<string, TomlNode>;

    private int LineOf(string key) => _entries.GetValueOrDefault(key, table).Line;

    private object? Find(string key, string expected, bool required, Func<object?, bool> isAllowed)
    {
        _known.Add(key);
        if (!_entries.TryGetValue(key, out TomlNode? node))
        {
            if (required)
            {
                _missing.Add((key, $"{key} is missing{(heading.Length == 0 ? "" : $" from {heading}")}; it must be {expected}"));
            }

            return null;
        }

        if (isAllowed(node.Value))
        {
            return node.Value;
        }

        Error(key, $"{key} must be {expected}, not {node.Text}");
        return null;
    }
}
