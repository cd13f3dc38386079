namespace GtgActors.Files;

/// <summary>The user's input cannot be used. The message names the file, the place, the cause and the remedy.</summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
