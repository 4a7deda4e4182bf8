namespace Wec.Host.Link;

/// <summary>The board did not answer.</summary>
public sealed class NoAnswerException(string message) : IOException(message);

/// <summary>The board understood a command and declined it; the message is its reason.</summary>
public sealed class RefusedException(string message) : Exception(message);
