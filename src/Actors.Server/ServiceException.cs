namespace GtgActors.Server;

/// <summary>A service cannot start or cannot be reached. The message has the cause and the remedy.</summary>
public sealed class ServiceException(string message, Exception? cause = null) : Exception(message, cause);
