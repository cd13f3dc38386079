using Google.Protobuf;

namespace GtgActors.Devices.Link;

/// <summary>An open byte stream to a robot, real or simulated.</summary>
public interface IPort : IDisposable
{
    /// <summary>Never blocks. Bytes that cannot be sent are dropped, and the link sends them again.</summary>
    void Write(byte[] bytes);
}

/// <summary>The address of a robot, to which a port can be opened.</summary>
public interface IPortAddress
{
    /// <summary>Starts to connect, and returns at once.</summary>
    /// <param name="deliver">Called on any thread with each <c>PortData</c>, and last a <c>PortClosed</c>.</param>
    IPort Open(Action<IMessage> deliver);
}
