namespace Wec.Host.Input;

/// <summary>A TOML file being read. It gathers every problem, so that the user can mend them in one go.</summary>
internal sealed class TomlFile
{
    private const int MostErrorsShown = 20;

    private readonly List<TomlSection> _sections = [];
    private readonly List<(int Line, string Text)> _errors = [];

    public TomlFile(string text, string name)
    {
        Name = name;
        Root = Open("", TomlNode.Parse(text, name));
    }

    public string Name { get; }

    public TomlSection Root { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>Each as <c>key = value</c>.</summary>
    public List<string> DefaultsUsed { get; } = [];

    public TomlSection Open(string heading, TomlNode table)
    {
        var section = new TomlSection(this, heading, table);
        _sections.Add(section);
        return section;
    }

    public void Error(int line, string text) => _errors.Add((line, text));

    public void Warn(int line, string text) => Warnings.Add($"{Name}:{line}: {text}");

    /// <summary>The section that takes this key, if any does.</summary>
    public TomlSection? HomeOf(string key) => _sections.Find(section => section.Takes(key));

    /// <summary>Call once every key has been asked for: the rest are unknown.</summary>
    public void CheckKeys() => _sections.ForEach(section => section.CheckKeys());

    public void ThrowIfErrors()
    {
        if (_errors.Count == 0)
        {
            return;
        }

        IEnumerable<string> lines = _errors.OrderBy(error => error.Line).Take(MostErrorsShown).Select(error => $"{Name}:{error.Line}: {error.Text}");
        if (_errors.Count > MostErrorsShown)
        {
            lines = lines.Append($"{Name}: and {_errors.Count - MostErrorsShown} more");
        }

        throw new InputException(string.Join('\n', lines));
    }
}
