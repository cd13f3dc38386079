using Google.Protobuf;

namespace GtgActors.Server.Robots;

/// <summary>Sends a request, and returns the answer: a message, a Refused, or null when none came.</summary>
internal delegate Task<object?> Asker(IMessage request, CancellationToken cancellation);
