using System.Reflection;
using Wec.Core;
using Wec.Esp32;
using Wec.Host.Input;

namespace Wec.Host.Wiring;

/// <summary>Every board under boards/. Each folder adds a public method to <see cref="Boards"/>, and needs no entry here.</summary>
public static class BoardCatalogue
{
    public const string DefaultName = "esp32-devkitc";

    /// <summary>Fresh definitions, in order of name.</summary>
    public static IEnumerable<BoardDefinition> All => typeof(Boards).GetMethods(BindingFlags.Public | BindingFlags.Static)
        .Where(method => method.ReturnType == typeof(BoardDefinition) && method.GetParameters().Length == 0)
        .Select(method => (BoardDefinition)method.Invoke(null, null)!)
        .OrderBy(board => board.Name, StringComparer.Ordinal);

    public static IEnumerable<string> Names => All.Select(board => board.Name);

    public static BoardDefinition Find(string name) => All.FirstOrDefault(board => board.Name == name)
        ?? throw new InputException($"there is no board '{name}'; the boards are {string.Join(", ", Names)}");
}
