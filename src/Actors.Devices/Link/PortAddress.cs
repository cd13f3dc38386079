using System.IO.Ports;
using System.Net.Sockets;
using Google.Protobuf;

namespace GtgActors.Devices.Link;

/// <summary>The addresses of robots outside this process.</summary>
public static class PortAddress
{
    /// <summary>Reads <c>serial:PATH</c> or <c>tcp://HOST:PORT</c>; null for anything else.</summary>
    public static IPortAddress? Parse(string text)
    {
        if (text.Split(':', 2) is [var scheme, { Length: > 0 } path]
            && scheme.Equals("serial", StringComparison.OrdinalIgnoreCase))
            return new Serial(path);
        return Uri.TryCreate(text, UriKind.Absolute, out var uri)
            && uri is { Scheme: "tcp", Port: > 0, PathAndQuery: "/" }
            ? new Tcp(uri.IdnHost, uri.Port)
            : null;
    }

    private sealed record Tcp(string Host, int Port) : IPortAddress
    {
        public IPort Open(Action<IMessage> deliver)
        {
            var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
            return new StreamPort(socket, Connect, deliver);

            Stream Connect()
            {
                socket.Connect(Host, Port);
                return new NetworkStream(socket);
            }
        }

        public override string ToString() => $"tcp://{Host}:{Port}";
    }

    private sealed record Serial(string Path) : IPortAddress
    {
        // USB serial ignores the rate, but 134 would reboot a Teensy into its loader.
        private const int BaudRate = 115_200;

        public IPort Open(Action<IMessage> deliver)
        {
            var port = new SerialPort(Path, BaudRate);
            return new StreamPort(port, Connect, deliver);

            Stream Connect()
            {
                port.Open();
                try
                {
                    // A Teensy takes DTR as the sign that someone is listening.
                    port.DtrEnable = true;
                }
                catch (IOException)
                {
                    // A pseudo-terminal has no DTR line, and needs none.
                }

                return port.BaseStream;
            }
        }

        public override string ToString() => $"serial:{Path}";
    }
}
