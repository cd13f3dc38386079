namespace GtgActors.Simulation;

/// <summary>The settings describe a robot that cannot be simulated or homed. The message is for the user.</summary>
public sealed class RigException(string message) : Exception(message);
