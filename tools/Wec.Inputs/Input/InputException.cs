namespace Wec.Host.Input;

/// <summary>Something that the user gave is wrong. The message, one line per problem, is all that they need to see.</summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
