using System.Net.Sockets;
using Google.Protobuf;
using GtgActors.Devices.Link;

namespace GtgActors.Testing.Paced;

/// <summary>Puts a simulated robot's link on a stream, for a host in another process.</summary>
public static class SimulatorServer
{
    public static async Task ServeAsync(TcpListener listener, PacedRobot robot, CancellationToken cancellation)
    {
        IDisposable? current = null;
        try
        {
            while (true)
            {
                var socket = await listener.AcceptSocketAsync(cancellation);
                socket.NoDelay = true;
                current?.Dispose();
                current = Join(robot, new NetworkStream(socket, ownsSocket: true));
            }
        }
        catch (OperationCanceledException)
        {
            current?.Dispose();
        }
    }

    /// <summary>Passes bytes both ways until either side closes, or the result is disposed.</summary>
    public static IDisposable Join(PacedRobot robot, Stream stream)
    {
        IPort? toHost = null;
        var toRobot = robot.Open(message => Pass(message, toHost));
        return toHost = new StreamPort(stream, () => stream, message => Pass(message, toRobot));
    }

    private static void Pass(IMessage message, IPort? port)
    {
        if (message is PortData bytes)
            port?.Write(bytes.Data.ToByteArray());
        else
            port?.Dispose();
    }
}
