namespace GtgActors.Devices;

/// <summary>A device has a fault. Its actor throws this, and the restart that follows is the recovery.</summary>
/// <param name="remedy">What an operator should do if restarts do not help.</param>
public sealed class DeviceFaultException(string cause, string remedy) : Exception(cause)
{
    public string Remedy { get; } = remedy;
}
